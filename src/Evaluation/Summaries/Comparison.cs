using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Studies;
using MathNet.Numerics.Distributions;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Two runs on the subjects that they share. Differences are the second less the first.</summary>
/// <param name="First">The first run.</param>
/// <param name="Second">The second run.</param>
/// <param name="Subjects">How many subjects they share.</param>
/// <param name="AccuracyDifference">On those subjects.</param>
/// <param name="P">McNemar's exact test, on the subjects that only one run has right.</param>
/// <param name="AucDifference">On those subjects.</param>
/// <param name="AucInterval">From resampling them in pairs.</param>
public sealed record Comparison(string First, string Second, int Subjects, double? AccuracyDifference, double? P, double? AucDifference, Interval? AucInterval)
{
    public static Comparison Of(RunSummary first, RunSummary second)
    {
        static Dictionary<(string, bool), Outcome> Named(RunSummary run) =>
            run.SubjectOutcomes.ToDictionary(outcome => (run.Stored.Plan.Participants.Subjects[outcome.Subject].Name, outcome.IsAdhd));
        var (ours, theirs) = (Named(first), Named(second));
        var shared = ours.Keys.Where(theirs.ContainsKey).ToList();
        return Of(first.Run.Id, second.Run.Id, [.. shared.Select((key, i) => ours[key] with { Subject = i })], [.. shared.Select((key, i) => theirs[key] with { Subject = i })], first.Run.Study);
    }

    internal static Comparison Of(string firstName, string secondName, Outcome[] first, Outcome[] second, Study study)
    {
        if (first.Length == 0) return new Comparison(firstName, secondName, 0, null, null, null, null);
        var changes = first.Zip(second).Where(pair => pair.First.Predicted != pair.Second.Predicted).ToList();
        var gained = changes.Count(pair => pair.Second.Predicted == pair.Second.IsAdhd);
        var p = Math.Min(1, 2 * Binomial.CDF(0.5, changes.Count, Math.Min(gained, changes.Count - gained)));
        var (before, after) = (new Roc(first), new Roc(second));
        var resampled = Interval.Resamples([.. first.Select(outcome => outcome.Subject)], study.Evaluate.Bootstrap, study.Seed).Select(weights => after.Area(weights) - before.Area(weights));
        return new Comparison(firstName, secondName, first.Length, (2.0 * gained - changes.Count) / first.Length, p, after.Area() - before.Area(), Interval.Percentile(resampled));
    }
}
