using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Studies;
using MathNet.Numerics.Distributions;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>One run's scores on the subjects that it shares with another, as means over its repeats.</summary>
public sealed record SharedScore(double Accuracy, double? Auc);

/// <summary>Two runs on the subjects that they share. Differences are the second less the first.</summary>
/// <param name="First">The first run.</param>
/// <param name="Second">The second run.</param>
/// <param name="Subjects">How many subjects they share.</param>
/// <param name="AccuracyDifference">On those subjects.</param>
/// <param name="P">
/// An exact sign test, on the subjects or families that one run has right more often.
/// Without repeats, that is McNemar's.
/// </param>
/// <param name="AucDifference">On those subjects.</param>
/// <param name="AucInterval">From resampling them in pairs.</param>
public sealed record Comparison(
    string First,
    string Second,
    int Subjects,
    double? AccuracyDifference,
    double? P,
    double? AucDifference,
    Interval? AucInterval
)
{
    public string Protocol { get; init; } = Protocols.SubjectWise;

    public SharedScore? FirstScore { get; init; }

    public SharedScore? SecondScore { get; init; }

    /// <summary>recordings, name, or null where nobody is paired.</summary>
    public string? PairedBy { get; init; }

    /// <summary>What is doubtful about the pairing, or null.</summary>
    public string? Warning { get; init; }

    /// <summary>Compares the subject-wise folds, or the test cohorts of two runs that both have one.</summary>
    public static Comparison Of(RunSummary first, RunSummary second, string protocol = Protocols.SubjectWise)
    {
        var ours = BySubject(first, protocol);
        var theirs = BySubject(second, protocol);
        var participants = first.Stored.Plan.Participants;
        var pairing = Pairing.Of(
            participants,
            [.. Score.SubjectsOf(ours)],
            second.Stored.Plan.Participants,
            [.. Score.SubjectsOf(theirs)]
        );

        var groups = pairing.Pairs.Select((pair, place) => (place, participants.Subjects[pair.First].Group));
        var ourShared = Renumbered(ours, pairing.Pairs.Select(pair => pair.First));
        var theirShared = Renumbered(theirs, pairing.Pairs.Select(pair => pair.Second));
        var comparison = Of(first.Run.Id, second.Run.Id, ourShared, theirShared, new Grouping(groups), first.Run.Study);
        var pairedBy = pairing.ByName ? "name" : "recordings";
        return comparison with
        {
            Protocol = protocol,
            PairedBy = pairing.Pairs.Count == 0 ? null : pairedBy,
            Warning = WarningOf(pairing, $"{first.Run.Id} and {second.Run.Id}"),
        };
    }

    /// <summary>Compares two runs' repeats, each of which has one outcome for each of the subjects 0 to n - 1.</summary>
    internal static Comparison Of(
        string firstName,
        string secondName,
        List<LabelledScore[]> first,
        List<LabelledScore[]> second,
        Grouping grouping,
        Study study
    )
    {
        var subjects = first[0].Length;
        if (subjects == 0)
            return new Comparison(firstName, secondName, 0, null, null, null, null);

        double GainOf(int subject) => ShareRight(second, subject) - ShareRight(first, subject);
        var gains = grouping.Independent.Select(group => group.Sum(GainOf)).ToList();
        var gained = gains.Count(gain => gain > 1e-9);
        var lost = gains.Count(gain => gain < -1e-9);
        var p = Math.Min(1, 2 * Binomial.CDF(0.5, gained + lost, Math.Min(gained, lost)));

        var firstCurves = first.ConvertAll(repeat => new Roc(repeat));
        var secondCurves = second.ConvertAll(repeat => new Roc(repeat));
        var resampled = grouping
            .Resamples(study.Evaluate.Bootstrap, study.Seed)
            .Select(weights => Auc(secondCurves, weights) - Auc(firstCurves, weights));

        var before = new SharedScore(Accuracy(first), Auc(firstCurves));
        var after = new SharedScore(Accuracy(second), Auc(secondCurves));
        var accuracyGain = after.Accuracy - before.Accuracy;
        var aucGain = after.Auc - before.Auc;
        return new Comparison(firstName, secondName, subjects, accuracyGain, p, aucGain, Interval.Percentile(resampled))
        {
            FirstScore = before,
            SecondScore = after,
        };
    }

    private static double ShareRight(List<LabelledScore[]> repeats, int subject) =>
        repeats.Average(repeat => repeat[subject].IsRight ? 1.0 : 0);

    private static double Accuracy(List<LabelledScore[]> repeats) =>
        Enumerable.Range(0, repeats[0].Length).Average(subject => ShareRight(repeats, subject));

    private static double? Auc(List<Roc> repeats, int[]? weights = null) => repeats.Average(roc => roc.Area(weights));

    private static List<LabelledScore[]> BySubject(RunSummary run, string protocol) =>
        protocol == Protocols.TestCohort
            ? [LabelledScore.BySubject(run.Stored.ScoredExamples([run.Stored.Final]))]
            : [.. run.ScoredExamples.Select(LabelledScore.BySubject)];

    private static List<LabelledScore[]> Renumbered(List<LabelledScore[]> repeats, IEnumerable<int> subjects) =>
        repeats.ConvertAll(repeat =>
        {
            var bySubject = repeat.ToDictionary(outcome => outcome.Subject);
            return subjects.Select((subject, place) => bySubject[subject] with { Subject = place }).ToArray();
        });

    private static string? WarningOf(Pairing pairing, string runs) =>
        pairing switch
        {
            { ByName: true, Pairs.Count: 0 } =>
                $"{runs} share no recording, and no subject has the same name and class in both, "
                    + "so no paired test is possible.",
            { ByName: true } => $"{runs} share no recording, so subjects are paired by name and class. "
                + "If those are different children, the paired test means nothing.",
            { Unpaired: > 0 } => $"{runs} disagree on the class or the recordings of {pairing.Unpaired} subjects, "
                + "who are left out of the paired test.",
            _ => null,
        };
}
