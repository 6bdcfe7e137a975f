using System.CommandLine;
using System.CommandLine.Parsing;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Cli.Commands;

/// <summary><c>compare</c>: runs side by side, each tested against the first.</summary>
internal static class CompareCommand
{
    private const int MostRuns = 1000;

    private static readonly Argument<string[]> Runs = new("runs")
    {
        Description = $"Two or more finished runs, each by {Switches.RunNames}.",
        Arity = new ArgumentArity(1, MostRuns),
        Validators = { RequireTwo },
    };

    public static Command Create()
    {
        const string Description = "Sets runs side by side, with a paired test over the subjects that they share.";
        var command = new Command("compare", Description) { Runs, Switches.Store };
        command.SetAction(Run);
        return command;
    }

    private static void RequireTwo(ArgumentResult runs)
    {
        if (runs.Tokens.Count < 2)
            runs.AddError("compare needs two or more runs.");
    }

    private static int Run(ParseResult parsed)
    {
        var names = parsed.GetRequiredValue(Runs);
        var runs = names.Select(name => new RunSummary(Switches.FindRun(parsed, name))).ToList();
        var comparisons = CompareWithFirst(runs);
        var warnings = comparisons.Select(comparison => comparison.Warning).OfType<string>().Distinct().ToList();

        var text = ComparisonText.Write(runs, comparisons);
        var json = new
        {
            Runs = runs.Select(ScoresOf),
            comparisons,
            warnings,
        };
        var outcome = new JobOutcome(ExitCodes.Done, text, ReplyText.Json(json)) { Warnings = warnings };
        return new Output(parsed).Show(outcome);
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
