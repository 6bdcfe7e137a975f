using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The scores of one cell of a sweep, with the mean times of its first repeat's folds.</summary>
public sealed record CellScores(string Cell, IReadOnlyList<Score> Results, double FitSeconds, double ScoreSeconds);

/// <summary>A baseline's subject-wise score, on the run's own folds.</summary>
public sealed record BaselineScore(string Name, IReadOnlyList<string> Inputs, Score Score);

/// <summary>All that is said of a finished run, in the terminal, in JSON and in its report.</summary>
public sealed class RunSummary
{
    private readonly RunScorer _scorer;

    public RunSummary(RunResults stored)
    {
        Stored = stored;
        _scorer = new RunScorer(stored, Run.Study.Evaluate.Bootstrap);
        Final = stored.Final;
        Best = Plan.Cells[Final.Cell];
        BestRepeats = stored.Repeats(Best.Index);

        var cells = new List<CellScores>();
        foreach (var cell in Plan.Cells)
        {
            var repeats = cell.Index == Best.Index ? BestRepeats : stored.Repeats(cell.Index);
            cells.Add(ScoreCell(cell, repeats));
            SharedStepError ??= FindSharedStepError(repeats.SelectMany(folds => folds));
        }

        Cells = cells;

        var subjectWiseRepeats = Plan.IsNested ? stored.NestedRepeats() : BestRepeats;
        ScoredExamples = [.. subjectWiseRepeats.Select(stored.ScoredExamples)];
        Results = ScoreProtocols(subjectWiseRepeats);
        Baselines = ScoreBaselines();
        Permutation = TestPermutations();
    }

    public RunResults Stored { get; }

    public Run Run => Plan.Run;

    /// <summary>What the final model stored.</summary>
    public FoldResult Final { get; }

    /// <summary>The cell of the final model.</summary>
    public Cell Best { get; }

    /// <summary>Each repeat's subject-wise folds of <see cref="Best"/>.</summary>
    public IReadOnlyList<IReadOnlyList<FoldResult>> BestRepeats { get; }

    public IReadOnlyList<CellScores> Cells { get; }

    /// <summary>Each repeat's test examples behind <see cref="SubjectWise"/>.</summary>
    public IReadOnlyList<LabelledScore[]> ScoredExamples { get; }

    /// <summary>Each subject's subject-wise probability, as the mean over repeats.</summary>
    public LabelledScore[] ScoredSubjects =>
        field ??= LabelledScore.BySubject(ScoredExamples.SelectMany(LabelledScore.BySubject));

    /// <summary>
    /// Each protocol by subject and then by example, in the order that the JSON promises: subject-wise, published,
    /// test cohort.
    /// </summary>
    public IReadOnlyList<Score> Results { get; }

    /// <summary>The subject-wise score by subject.</summary>
    public Score SubjectWise => Results[0];

    /// <summary>The score by subject that leads wherever the run is shown.</summary>
    public Score Headline => Results.First(IsOfHeadlineProtocol);

    /// <summary><see cref="Results"/> for people, with the headline's protocol first.</summary>
    public IEnumerable<Score> HeadlineFirst => Results.OrderByDescending(IsOfHeadlineProtocol);

    public IReadOnlyList<BaselineScore> Baselines { get; }

    /// <summary>Null unless the study asks for permutations.</summary>
    public PermutationTest? Permutation { get; }

    public IReadOnlyList<AuditFinding> AuditFindings => field ??= Stored.Setup.AuditFindings ?? Audit.Of(Run);

    public RunCaveats Caveats => field ??= new RunCaveats(this);

    /// <summary>What the published protocol leaks, or null if it leaks nothing or was not run.</summary>
    public string? Leak => Results.Select(score => score.Leak).FirstOrDefault(leak => leak is not null);

    /// <summary>Why a step that subject-wise folds took together on a GPU failed, or null if none did.</summary>
    public string? SharedStepError { get; }

    private RunPlan Plan => Stored.Plan;

    private static string? FindSharedStepError(IEnumerable<FoldResult> folds) =>
        folds.Select(fold => fold.Details.SharedStepError).FirstOrDefault(error => error is not null);

    private bool IsOfHeadlineProtocol(Score score) => score.Protocol == Plan.HeadlineProtocol;

    private CellScores ScoreCell(Cell cell, IReadOnlyList<IReadOnlyList<FoldResult>> repeats)
    {
        List<Score> scores = [.. _scorer.ScoreFolds(Protocols.SubjectWise, repeats)];
        if (Plan.HasPublished)
        {
            var published = _scorer.ScoreFolds(Protocols.Published, [Stored.PublishedFolds(cell.Index)]);
            var leak = PublishedLeak.Describe(cell.Study);
            scores.AddRange(published.Select(score => score with { Leak = leak }));
        }

        var fitSeconds = repeats[0].Average(fold => fold.FitSeconds);
        var scoreSeconds = repeats[0].Average(fold => fold.ScoreSeconds);
        return new CellScores(cell.Name, scores, fitSeconds, scoreSeconds);
    }

    private List<Score> ScoreProtocols(IReadOnlyList<IReadOnlyList<FoldResult>> subjectWiseRepeats)
    {
        var scores = new List<Score>();
        if (Plan.IsNested)
            scores.AddRange(_scorer.ScoreFolds(Protocols.SubjectWise, subjectWiseRepeats));
        else
            scores.AddRange(ScoresOfBestCell(Protocols.SubjectWise));
        scores.AddRange(ScoresOfBestCell(Protocols.Published));
        if (Run.TestDataset is not null)
            scores.AddRange(_scorer.ScoreTestCohort(Final));
        return scores;
    }

    private IEnumerable<Score> ScoresOfBestCell(string protocol) =>
        Cells[Best.Index].Results.Where(score => score.Protocol == protocol);

    private List<BaselineScore> ScoreBaselines()
    {
        var baselines = new List<BaselineScore>();
        foreach (var unit in UnitsOf(UnitKind.Baseline))
        {
            var result = Stored.Read<BaselineResult>(unit);
            if (result.Repeats.Count == 0)
                continue;
            var repeats = result.Repeats.Select(repeat => LabelledScore.Of(repeat, Plan.Participants)).ToList();
            var bySubject = _scorer.ScoreExamples(Protocols.SubjectWise, repeats)[0];
            baselines.Add(new BaselineScore(BaselineNames.All[unit.Number], result.Inputs, bySubject));
        }

        return baselines;
    }

    private PermutationTest? TestPermutations()
    {
        var shuffledAucs = UnitsOf(UnitKind.Permutation)
            .Select(unit => Stored.Read<PermutationResult>(unit).Auc)
            .ToList();
        if (shuffledAucs.Count == 0)
            return null;
        var auc = ScoresOfBestCell(Protocols.SubjectWise).First().Auc ?? RunResults.ChanceAuc;
        return PermutationTest.Compare(auc, shuffledAucs) with { Optimistic = Cells.Count > 1 };
    }

    private IEnumerable<Unit> UnitsOf(UnitKind kind) =>
        Plan.Stages.SelectMany(stage => stage).Where(unit => unit.Kind == kind);
}
