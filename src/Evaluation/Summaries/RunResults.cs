using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Reads what a run's units have stored.</summary>
public sealed class RunResults(RunFolder folder, RunPlan plan)
{
    private int? _bestCell;

    public RunResults(RunFolder folder)
        : this(folder, new RunPlan(folder.Run))
    {
    }

    public RunFolder Folder => folder;

    public RunPlan Plan => plan;

    public bool IsFinished => folder.Unit(new Unit(UnitKind.Report).Id).IsDone;

    public SetupResult Setup => Read<SetupResult>(new Unit(UnitKind.Setup));

    public FoldResult Final => Read<FoldResult>(new Unit(UnitKind.Final));

    /// <exception cref="InputException">There is no such run, or it has not finished.</exception>
    public static RunResults Finished(StoreFolder store, string run) => new RunResults(RunFolder.Existing(store, run)) is { IsFinished: true } results
        ? results
        : throw new InputException(run, "the run has not finished. Repeat the command that started it, and it resumes.");

    public T Read<T>(Unit unit) where T : class => folder.Unit(unit.Id).ReadResult<T>();

    public IReadOnlyList<FoldResult> Folds(int cell, int repeat) => [.. Enumerable.Range(0, plan.Protocols.Folds).Select(fold => Read<FoldResult>(new Unit(UnitKind.Fold, cell, repeat, fold)))];

    public IReadOnlyList<FoldResult> PublishedFolds(int cell) =>
        [.. Enumerable.Range(0, plan.HasPublished ? plan.Protocols.PublishedFolds : 0).Select(fold => Read<FoldResult>(new Unit(UnitKind.Published, cell, Fold: fold)))];

    public Outcome[] Outcomes(IEnumerable<FoldResult> folds) => Outcome.Of(Predictions.Join([.. folds.Select(fold => fold.Test)]), plan.Participants);

    /// <summary>Each repeat's test examples.</summary>
    public IReadOnlyList<Outcome[]> SubjectWise(int cell) => [.. Enumerable.Range(0, plan.Protocols.Repeats).Select(repeat => Outcomes(Folds(cell, repeat)))];

    /// <summary>The cell with the highest AUC over test subjects. Its own score is therefore optimistic.</summary>
    public int BestCell() => _bestCell ??= plan.Cells.Count == 1 ? 0 : plan.Cells.MaxBy(cell => SubjectAuc(SubjectWise(cell.Index)))!.Index;

    /// <summary>Each repeat's test examples, every fold scored by the cell that did best within that fold's training subjects.</summary>
    public IReadOnlyList<Outcome[]> Nested() => [.. Enumerable.Range(0, plan.Protocols.Repeats).Select(repeat => Outcomes(Enumerable.Range(0, plan.Protocols.Folds).Select(fold =>
    {
        var inner = Enumerable.Range(0, plan.Run.Study.Evaluate.InnerFolds);
        var best = plan.Cells.MaxBy(cell => SubjectAuc([Outcomes(inner.Select(number => Read<FoldResult>(new Unit(UnitKind.Inner, cell.Index, repeat, fold, number))))]))!;
        return Read<FoldResult>(new Unit(UnitKind.Fold, best.Index, repeat, fold));
    })))];

    /// <summary>The statistic that cells are chosen by, and that the permutation test compares.</summary>
    public static double SubjectAuc(IEnumerable<Outcome[]> repeats) => repeats.Average(examples => new Roc(Outcome.BySubject(examples)).Area() ?? 0.5);
}
