using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Reads what a run's units have stored, and picks a sweep's cells by it.</summary>
/// <param name="audit">What the audit unit found, which <paramref name="plan"/> must follow.</param>
public sealed class RunResults(RunFolder folder, RunPlan plan, CohortAudit? audit = null)
{
    /// <summary>Stands for the AUC of subjects that are all of one class.</summary>
    internal const double ChanceAuc = 0.5;

    private int? _bestCell;

    /// <summary>The run as its report has it. Until there is one, see <see cref="WithAudit"/>.</summary>
    public RunResults(RunFolder folder)
        : this(folder, ReportedAudit(folder)) { }

    private RunResults(RunFolder folder, CohortAudit? audit)
        : this(folder, new RunPlan(folder.Run, audit?.Batches), audit) { }

    public RunFolder Folder => folder;

    public RunPlan Plan => plan;

    public bool IsFinished => folder.Unit(new Unit(UnitKind.Report).Id).IsDone;

    public SetupResult Setup => Read<SetupResult>(new Unit(UnitKind.Setup));

    /// <summary>Null before the audit unit, and for a run that was finished without one.</summary>
    public CohortAudit? Audit => audit;

    public IReadOnlyList<AuditFinding> AuditFindings =>
        field ??= audit?.Findings
            ?? Setup.AuditFindings
            ?? Auditing.Audit.Of(AuditedRecordings(), plan.Run.Study.Evaluate);

    public FoldResult Final => Read<FoldResult>(new Unit(UnitKind.Final));

    /// <exception cref="InputException">There is no such run, or it has not finished.</exception>
    public static RunResults Finished(StoreFolder store, string run) => Finished(RunFolder.Existing(store, run));

    /// <exception cref="InputException">It has not finished.</exception>
    public static RunResults Finished(RunFolder folder)
    {
        var results = new RunResults(folder);
        if (results.IsFinished)
            return results;
        const string Unfinished = "the run has not finished. list gives the command that resumes it.";
        throw new InputException(results.Folder.Id, Unfinished);
    }

    /// <summary>A run that is to be trained on. If its audit is damaged, it opens as it was before that.</summary>
    public static RunResults ToGoOn(RunFolder folder) =>
        folder.Unit(new Unit(UnitKind.Audit).Id).IsDone ? new RunResults(folder) : new RunResults(folder, audit: null);

    /// <summary>The statistic that cells are chosen by, and that the permutation test compares.</summary>
    public static double SubjectAuc(IEnumerable<LabelledScore[]> repeats) =>
        repeats.Average(examples => new Roc(LabelledScore.BySubject(examples)).Area() ?? ChanceAuc);

    /// <summary>The run with all its units, once its audit unit is known to be done.</summary>
    public RunResults WithAudit()
    {
        if (audit is not null)
            return this;
        var stored = Read<CohortAudit>(new Unit(UnitKind.Audit));
        return new RunResults(folder, new RunPlan(plan.Run, stored.Batches), stored);
    }

    /// <summary>The name in the store of the final model's weights.</summary>
    /// <exception cref="InputException">The run scores an outside model, and so has none.</exception>
    public string WeightsOf(FoldResult final) =>
        final.Weights
        ?? throw new InputException(folder.Id, "it holds an outside model's predictions, and not the model itself.");

    /// <inheritdoc cref="WeightsOf" path="/exception"/>
    public void RequireOwnModel() => WeightsOf(Final);

    /// <summary>What the audit tests, with a value for each of the dataset's subjects.</summary>
    public IReadOnlyList<Factor> AuditedFactors() =>
        Factors.Of(AuditedRecordings(), plan.Run.Study.Evaluate, plan.Batches);

    public T Read<T>(Unit unit)
        where T : class => folder.Unit(unit.Id).ReadResult<T>();

    /// <summary>The subject-wise folds of one repeat of one cell.</summary>
    public IReadOnlyList<FoldResult> Folds(int cell, int repeat) =>
        ReadFolds(plan.Protocols.Folds, fold => new Unit(UnitKind.Fold, cell, repeat, fold));

    /// <summary>A cell's folds by the published protocol. There are none unless the study asks for it.</summary>
    public IReadOnlyList<FoldResult> PublishedFolds(int cell)
    {
        if (!plan.HasPublished)
            return [];
        return ReadFolds(plan.Protocols.PublishedFolds, fold => new Unit(UnitKind.Published, cell, Fold: fold));
    }

    /// <summary>The best cell's folds across batches. There are none without batches.</summary>
    public IReadOnlyList<FoldResult> BatchFolds() => [.. plan.UnitsOf(UnitKind.AcrossBatches).Select(Read<FoldResult>)];

    /// <summary>Each repeat's subject-wise folds of one cell.</summary>
    public IReadOnlyList<IReadOnlyList<FoldResult>> Repeats(int cell) =>
        [.. Enumerable.Range(0, plan.Protocols.Repeats).Select(repeat => Folds(cell, repeat))];

    /// <summary>The test examples of some folds, one fold after another.</summary>
    public LabelledScore[] ScoredExamples(IEnumerable<FoldResult> folds) =>
        [.. folds.SelectMany(fold => LabelledScore.Of(fold.Answers(), plan.Participants))];

    /// <summary>Each repeat's subject-wise test examples of one cell.</summary>
    public IReadOnlyList<LabelledScore[]> SubjectWise(int cell) => [.. Repeats(cell).Select(ScoredExamples)];

    /// <summary>The headline alone, for a list of runs. Its intervals are not worked out.</summary>
    public Score Headline()
    {
        var scorer = new RunScorer(this, resamples: 1);
        if (plan.HeadlineProtocol == Protocols.TestCohort)
            return scorer.ScoreTestCohort(Final)[0];
        if (plan.HeadlineProtocol == Protocols.AcrossBatches)
            return scorer.ScoreFolds(Protocols.AcrossBatches, [BatchFolds()])[0];
        var repeats = plan.IsNested ? NestedRepeats() : Repeats(Final.Cell);
        return scorer.ScoreFolds(Protocols.SubjectWise, repeats)[0];
    }

    /// <summary>The cell with the highest AUC over test subjects. Its own score is therefore optimistic.</summary>
    public int BestCell()
    {
        if (plan.Cells.Count == 1)
            return 0;
        _bestCell ??= plan.Cells.MaxBy(cell => SubjectAuc(SubjectWise(cell.Index)))!.Index;
        return _bestCell.Value;
    }

    /// <summary>Each repeat's folds, each of the cell that did best within that fold's training subjects.</summary>
    internal IReadOnlyList<IReadOnlyList<FoldResult>> NestedRepeats() =>
        [.. Enumerable.Range(0, plan.Protocols.Repeats).Select(NestedFolds)];

    /// <summary>A finished run may be gaining an audit unit. That counts only once a new report has it.</summary>
    private static CohortAudit? ReportedAudit(RunFolder folder)
    {
        var report = folder.Unit(new Unit(UnitKind.Report).Id).TryReadResult<ReportResult>();
        return report is { Audited: true } ? folder.Unit(new Unit(UnitKind.Audit).Id).ReadResult<CohortAudit>() : null;
    }

    private List<AuditedRecording> AuditedRecordings()
    {
        AuditedRecording WithArtefacts(AuditedRecording recording, int index) =>
            recording with
            {
                Artefacts = audit?.Artefacts.ElementAtOrDefault(index),
            };

        return [.. plan.Run.Dataset.Recordings.Select(AuditedRecording.Of).Select(WithArtefacts)];
    }

    private List<FoldResult> NestedFolds(int repeat) =>
        ReadFolds(plan.Protocols.Folds, fold => new Unit(UnitKind.Fold, BestInnerCell(repeat, fold), repeat, fold));

    private int BestInnerCell(int repeat, int fold) =>
        plan.Cells.MaxBy(cell => InnerAuc(cell.Index, repeat, fold))!.Index;

    private double InnerAuc(int cell, int repeat, int fold)
    {
        var count = plan.Run.Study.Evaluate.InnerFolds;
        var innerFolds = ReadFolds(count, inner => new Unit(UnitKind.Inner, cell, repeat, fold, inner));
        return SubjectAuc([ScoredExamples(innerFolds)]);
    }

    private List<FoldResult> ReadFolds(int count, Func<int, Unit> unitOf) =>
        [.. Enumerable.Range(0, count).Select(unitOf).Select(Read<FoldResult>)];
}
