using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The scores of one cell of a sweep.</summary>
public sealed record CellScores(string Cell, IReadOnlyList<Score> Results, double FitSeconds, double ScoreSeconds);

/// <summary>A baseline's subject-wise score, on the run's own folds.</summary>
public sealed record BaselineScore(string Name, IReadOnlyList<string> Inputs, Score Score);

/// <summary>How often shuffled diagnoses scored as well: p = (b + 1) / (n + 1).</summary>
public sealed record PermutationTest(double Auc, double P, IReadOnlyList<double> ShuffledAucs)
{
    /// <summary>Whether the real AUC is the best of a sweep, while the shuffles refitted only that cell.</summary>
    public bool Optimistic { get; init; }
}

/// <summary>All that is said of a finished run, in the terminal, in JSON and in its report.</summary>
public sealed class RunSummary
{
    public RunSummary(RunResults stored)
    {
        Stored = stored;
        var plan = stored.Plan;
        Best = plan.Cells[stored.Final.Cell];
        Cells = [.. plan.Cells.Select(ScoresOf)];

        var chosen = stored.ChosenRepeats();
        var ofBest = Cells[Best.Index].Results;
        ScoredExamples = [.. chosen.Select(stored.ScoredExamples)];
        Results =
        [
            .. plan.IsNested
                ? stored.Scores(Protocols.SubjectWise, chosen)
                : ofBest.Where(score => score.Protocol == Protocols.SubjectWise),
            .. ofBest.Where(score => score.Protocol == Protocols.Published),
            .. plan.Run.TestDataset is null ? [] : stored.Scores(Protocols.TestCohort, stored.FinalAsRepeats()),
        ];
        Baselines = [.. UnitsOf(UnitKind.Baseline).Select(BaselineOf).OfType<BaselineScore>()];
        Permutation = PermutationOf(ofBest[0].Auc ?? 0.5);
        AuditFindings = stored.Setup.AuditFindings ?? Audit.Of(plan.Run);
        Caveats = new RunCaveats(this);
    }

    public RunResults Stored { get; }

    public Run Run => Stored.Plan.Run;

    /// <summary>The cell of the final model.</summary>
    public Cell Best { get; }

    public IReadOnlyList<CellScores> Cells { get; }

    /// <summary>The subject-wise test examples in each repeat.</summary>
    public IReadOnlyList<LabelledScore[]> ScoredExamples { get; }

    /// <summary>Each protocol at both levels, in the order that the JSON promises: subject-wise, published, test cohort.</summary>
    public IReadOnlyList<Score> Results { get; }

    public Score SubjectWise => Results[0];

    /// <summary>The score by subject that leads wherever the run is shown: a test cohort's, whatever it is, or else the subject-wise one.</summary>
    public Score Headline => Results.FirstOrDefault(score => score.Protocol == Protocols.TestCohort) ?? SubjectWise;

    /// <summary><see cref="Results"/> for people, with the headline's protocol first.</summary>
    public IEnumerable<Score> HeadlineFirst => Results.OrderBy(score => score.Protocol != Headline.Protocol);

    public IReadOnlyList<BaselineScore> Baselines { get; }

    public PermutationTest? Permutation { get; }

    public IReadOnlyList<AuditFinding> AuditFindings { get; }

    public RunCaveats Caveats { get; }

    /// <summary>Each subject's subject-wise probability, as the mean over repeats.</summary>
    public LabelledScore[] ScoredSubjects =>
        LabelledScore.BySubject(ScoredExamples.SelectMany(LabelledScore.BySubject));

    /// <summary>What the published protocol leaks, or null if it leaks nothing or was not run.</summary>
    public string? Leak => Results.Select(score => score.Leak).FirstOrDefault(leak => leak is not null);

    private IEnumerable<Unit> UnitsOf(UnitKind kind) =>
        Stored.Plan.Stages.SelectMany(stage => stage).Where(unit => unit.Kind == kind);

    private CellScores ScoresOf(Cell cell)
    {
        var repeats = Stored.Repeats(cell.Index);
        List<Score> scores = [.. Stored.Scores(Protocols.SubjectWise, repeats)];
        if (Stored.PublishedFolds(cell.Index) is [_, ..] published)
            scores.AddRange(
                Stored
                    .Scores(Protocols.Published, [published])
                    .Select(score => score with { Leak = LeakOf(cell.Study) })
            );
        return new CellScores(
            cell.Name,
            scores,
            repeats[0].Average(fold => fold.FitSeconds),
            repeats[0].Average(fold => fold.ScoreSeconds)
        );
    }

    private BaselineScore? BaselineOf(Unit unit)
    {
        var result = Stored.Read<BaselineResult>(unit);
        if (result.Repeats.Count == 0)
            return null;
        List<LabelledScore[]> repeats =
        [
            .. result.Repeats.Select(repeat => LabelledScore.Of(repeat, Stored.Plan.Participants)),
        ];
        return new BaselineScore(
            BaselineNames.All[unit.Number],
            result.Inputs,
            Stored.Scores(Protocols.SubjectWise, repeats)[0]
        );
    }

    private PermutationTest? PermutationOf(double auc)
    {
        List<double> shuffled =
        [
            .. UnitsOf(UnitKind.Permutation).Select(unit => Stored.Read<PermutationResult>(unit).Auc),
        ];
        if (shuffled.Count == 0)
            return null;
        var asGood = shuffled.Count(other => other >= auc - 1e-12);
        return new PermutationTest(auc, (asGood + 1.0) / (shuffled.Count + 1), shuffled)
        {
            Optimistic = Cells.Count > 1,
        };
    }

    private static string? LeakOf(Study study) =>
        (
            study.Evaluate.Published.Split,
            study.Model.Descriptor.EmbedsByTsne ? study.Evaluate.Published.Embedding ?? "joint" : null
        ) switch
        {
            (_, "by-class") =>
                "each class has a map of its own, so a test subject's diagnosis decides what the network sees",
            (not "subject-folds", _) =>
                "each child is in both the training and the test set, so the model can score by recognising children",
            (_, "joint") => "the test subjects' signals shape the embedding, though their labels do not",
            _ => null,
        };
}
