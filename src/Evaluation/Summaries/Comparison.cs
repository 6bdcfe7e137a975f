using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>One run's scores on the subjects that it shares with another, as means over its repeats.</summary>
public sealed record SharedScore(double Accuracy, double? Auc);

/// <summary>Two runs on the subjects that they share. Differences are the second less the first.</summary>
/// <param name="First">The first run.</param>
/// <param name="Second">The second run.</param>
/// <param name="Subjects">How many subjects they share. With none, every figure is null.</param>
public sealed record Comparison(string First, string Second, int Subjects)
{
    public double? AccuracyDifference => SecondScore?.Accuracy - FirstScore?.Accuracy;

    /// <inheritdoc cref="PairedScores.SignTest"/>
    public double? P { get; init; }

    public double? AucDifference => SecondScore?.Auc - FirstScore?.Auc;

    /// <summary>The interval of <see cref="AucDifference"/>, from resampling the subjects in pairs.</summary>
    public Interval? AucInterval { get; init; }

    public string Protocol { get; init; } = Protocols.SubjectWise;

    public SharedScore? FirstScore { get; init; }

    public SharedScore? SecondScore { get; init; }

    /// <summary>"recordings", "name", or null where nobody is paired.</summary>
    public string? PairedBy { get; init; }

    /// <summary>What is doubtful about the pairing, or null.</summary>
    public string? Warning { get; init; }

    /// <summary>Compares the subject-wise folds, or the test cohorts of two runs that both have one.</summary>
    public static Comparison Between(RunSummary first, RunSummary second, string protocol = Protocols.SubjectWise)
    {
        var firstRepeats = ScoredSubjects(first, protocol);
        var secondRepeats = ScoredSubjects(second, protocol);
        var participants = first.Stored.Plan.Participants;
        var pairing = Pairing.Find(
            participants,
            [.. Score.SubjectsOf(firstRepeats)],
            second.Stored.Plan.Participants,
            [.. Score.SubjectsOf(secondRepeats)]
        );
        var comparison = new Comparison(first.Run.Id, second.Run.Id, pairing.Pairs.Count)
        {
            Protocol = protocol,
            Warning = pairing.Warning($"{first.Run.Id} and {second.Run.Id}"),
        };
        if (pairing.Pairs.Count == 0)
            return comparison;

        var groups = pairing.Pairs.Select(pair => participants.Subjects[pair.First].Group);
        var paired = new PairedScores(
            Renumber(firstRepeats, [.. pairing.Pairs.Select(pair => pair.First)]),
            Renumber(secondRepeats, [.. pairing.Pairs.Select(pair => pair.Second)]),
            new Grouping(groups.Index())
        );
        var study = first.Run.Study;
        return comparison with
        {
            P = paired.SignTest(),
            AucInterval = paired.AucDifferenceInterval(study.Evaluate.Bootstrap, study.Seed),
            FirstScore = paired.FirstScore,
            SecondScore = paired.SecondScore,
            PairedBy = pairing.ByName ? "name" : "recordings",
        };
    }

    /// <summary>Each repeat's scores by subject.</summary>
    private static List<LabelledScore[]> ScoredSubjects(RunSummary run, string protocol)
    {
        var repeats = protocol == Protocols.TestCohort ? [run.Stored.ScoredExamples([run.Final])] : run.ScoredExamples;
        return [.. repeats.Select(LabelledScore.BySubject)];
    }

    /// <summary>Keeps the scores of <paramref name="subjects"/>, and numbers them from 0 in that order.</summary>
    private static List<LabelledScore[]> Renumber(List<LabelledScore[]> repeats, IReadOnlyList<int> subjects)
    {
        var renumbered = new List<LabelledScore[]>();
        foreach (var repeat in repeats)
        {
            var bySubject = repeat.ToDictionary(score => score.Subject);
            renumbered.Add([.. subjects.Select((subject, number) => bySubject[subject] with { Subject = number })]);
        }

        return renumbered;
    }
}
