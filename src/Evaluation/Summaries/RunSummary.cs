using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Evaluation.Verdicts;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The scores of one cell of a sweep, with the mean times of its first repeat's folds.</summary>
public sealed record CellScores(string Cell, IReadOnlyList<Score> Results, double FitSeconds, double ScoreSeconds);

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
    /// test cohort, across batches.
    /// </summary>
    public IReadOnlyList<Score> Results { get; }

    /// <summary>The subject-wise score by subject.</summary>
    public Score SubjectWise => Results[0];

    /// <summary>The score by subject that leads wherever the run is shown.</summary>
    public Score Headline => Results.First(IsOfHeadlineProtocol);

    /// <summary><see cref="Results"/> for people, with the headline's protocol first.</summary>
    public IEnumerable<Score> HeadlineFirst => Results.OrderByDescending(IsOfHeadlineProtocol);

    public IReadOnlyList<BaselineScore> Baselines { get; }

    /// <summary><see cref="Baselines"/> for people, without one that is the run's own model over again.</summary>
    public IEnumerable<BaselineScore> OtherBaselines =>
        Baselines.Where(baseline => baseline.Name != BaselineNames.Covariance || !baseline.Repeats(ScoredSubjects));

    /// <summary>Null if the run was finished before the test for batches.</summary>
    public BatchFindings? Batches => Plan.Batches;

    /// <summary>Null without batches.</summary>
    public BatchScores? BatchScores =>
        field ??= Batches is { Groups.Count: > 0 } ? BatchScores.Of(Stored, _scorer, ScoredExamples) : null;

    /// <summary>Null where the baseline of confounds was not run, or had nothing to learn from.</summary>
    public ConfoundComparison? AgainstConfounds =>
        field ??= Confounds is null ? null : ConfoundComparison.Of(Plan, ScoredExamples, Confounds);

    public IReadOnlyList<SubgroupScore> Subgroups => field ??= SubgroupScore.All(Plan, _scorer, ScoredExamples);

    public IReadOnlyList<OutcomeCorrelation> Outcomes => field ??= OutcomeCorrelation.All(Plan, ScoredSubjects);

    public Verdict Verdict => field ??= Decide();

    /// <summary>Null unless the study asks for permutations.</summary>
    public PermutationTest? Permutation { get; }

    public IReadOnlyList<AuditFinding> AuditFindings => Stored.AuditFindings;

    public RunCaveats Caveats => field ??= new RunCaveats(this);

    /// <summary>What the published protocol leaks, or null if it leaks nothing or was not run.</summary>
    public string? Leak => Results.Select(score => score.Leak).FirstOrDefault(leak => leak is not null);

    /// <summary>Why a step that subject-wise folds took together on a GPU failed, or null if none did.</summary>
    public string? SharedStepError { get; }

    private RunPlan Plan => Stored.Plan;

    private BaselineScore? Confounds => Baselines.FirstOrDefault(baseline => baseline.Name == BaselineNames.Confounds);

    /// <summary>A protocol's score by subject, or null if it was not run.</summary>
    public Score? BySubject(string protocol) => Results.FirstOrDefault(score => score.Protocol == protocol);

    private static string? FindSharedStepError(IEnumerable<FoldResult> folds) =>
        folds.Select(fold => fold.Details.SharedStepError).FirstOrDefault(error => error is not null);

    private bool IsOfHeadlineProtocol(Score score) => score.Protocol == Plan.HeadlineProtocol;

    private Verdict Decide()
    {
        var confoundsSeparate = Confounds is not null && VerdictRules.IsAboveChance(Confounds.Score);
        var rules = new VerdictRules(SubjectWise, Batches)
        {
            AcrossBatches = BySubject(Protocols.AcrossBatches),
            TestedBatches = [.. Plan.BatchFolds.Usable.SelectMany(fold => fold.LeftOut)],
            LacksBatchPredictions = Plan.BatchFolds.LacksPredictions,
            TestCohort = BySubject(Protocols.TestCohort),
            ConfoundsDoAsWell = confoundsSeparate && AgainstConfounds is { Beats: false },
            Topic = Run.Dataset.Contrast is null ? "ADHD" : "the diagnosis",
        };
        var verdict = rules.Decide();
        return Run.Outside is null ? verdict : verdict with { Text = $"{verdict.Text} {OutsideCaveats.Proviso}" };
    }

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
        if (Plan.BatchFolds.Usable.Count > 0)
            scores.AddRange(_scorer.ScoreFolds(Protocols.AcrossBatches, [Stored.BatchFolds()]));
        return scores;
    }

    private IEnumerable<Score> ScoresOfBestCell(string protocol) =>
        Cells[Best.Index].Results.Where(score => score.Protocol == protocol);

    private List<BaselineScore> ScoreBaselines()
    {
        var baselines = new List<BaselineScore>();
        foreach (var unit in Plan.UnitsOf(UnitKind.Baseline))
        {
            var result = Stored.Read<BaselineResult>(unit);
            if (result.Repeats.Count == 0)
                continue;
            var repeats = result.Repeats.Select(repeat => LabelledScore.Of(repeat, Plan.Participants)).ToList();
            var score = _scorer.ScoreSubjects(Protocols.SubjectWise, repeats);
            var subjects = repeats.ConvertAll(LabelledScore.BySubject);
            baselines.Add(
                new BaselineScore(BaselineNames.All[unit.Number], result.Inputs, score) { Subjects = subjects }
            );
        }

        return baselines;
    }

    private PermutationTest? TestPermutations()
    {
        var shuffledAucs = Plan.UnitsOf(UnitKind.Permutation)
            .Select(unit => Stored.Read<PermutationResult>(unit).Auc)
            .ToList();
        if (shuffledAucs.Count == 0)
            return null;
        var auc = ScoresOfBestCell(Protocols.SubjectWise).First().Auc ?? RunResults.ChanceAuc;
        return PermutationTest.Compare(auc, shuffledAucs) with { Optimistic = Cells.Count > 1 };
    }
}
