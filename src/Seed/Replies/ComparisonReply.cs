using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Replies;

/// <summary>Runs side by side, each tested against the first.</summary>
public static class ComparisonReply
{
    public const string Description = "Sets runs side by side, with a paired test over the subjects that they share.";
    public const string TooFew = "compare needs two or more runs.";
    public const int MostRuns = 1000;

    public static JobOutcome For(IEnumerable<RunResults> finished)
    {
        var runs = finished.Select(results => new RunSummary(results)).ToList();
        var comparisons = CompareWithFirst(runs);
        var warnings = comparisons.Select(comparison => comparison.Warning).OfType<string>().Distinct().ToList();
        foreach (var outside in runs.Where(summary => summary.Run.Outside is not null))
            warnings.Add($"{outside.Run.Id}: {OutsideCaveats.UnknownTraining}");

        var text = ComparisonText.Write(runs, comparisons);
        var json = new
        {
            Runs = runs.Select(ScoresOf),
            comparisons,
            warnings,
        };
        return ReplyText.Done(text, json) with { Warnings = warnings };
    }

    private static List<Comparison> CompareWithFirst(List<RunSummary> runs)
    {
        var first = runs[0];
        var others = runs[1..];
        var comparisons = others.ConvertAll(other => Comparison.Between(first, other));
        foreach (var other in others)
        {
            if (first.Run.TestDataset is not null && other.Run.TestDataset is not null)
                comparisons.Add(Comparison.Between(first, other, Protocols.TestCohort));
        }

        return comparisons;
    }

    private static object ScoresOf(RunSummary summary) =>
        new
        {
            Run = summary.Run.Id,
            Cell = summary.Best.Name,
            summary.Results,
            summary.Headline,
            Verdict = summary.Verdict.Text,
        };
}
