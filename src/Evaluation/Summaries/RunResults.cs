using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Reads what a run's units have stored.</summary>
public sealed class RunResults(RunFolder folder, RunPlan plan)
{
    private int? _bestCell;

    public RunResults(RunFolder folder)
        : this(folder, new RunPlan(folder.Run)) { }

    public RunFolder Folder => folder;

    public RunPlan Plan => plan;

    public bool IsFinished => folder.Unit(new Unit(UnitKind.Report).Id).IsDone;

    public SetupResult Setup => Read<SetupResult>(new Unit(UnitKind.Setup));

    public FoldResult Final => Read<FoldResult>(new Unit(UnitKind.Final));

    /// <exception cref="InputException">There is no such run, or it has not finished.</exception>
    public static RunResults Finished(StoreFolder store, string run)
    {
        var results = new RunResults(RunFolder.Existing(store, run));
        if (results.IsFinished)
            return results;
        const string Unfinished = "the run has not finished. list gives the command that resumes it.";
        throw new InputException(results.Folder.Id, Unfinished);
    }

    public T Read<T>(Unit unit)
        where T : class => folder.Unit(unit.Id).ReadResult<T>();

    public IReadOnlyList<FoldResult> Folds(int cell, int repeat) =>
        [
            .. Enumerable
                .Range(0, plan.Protocols.Folds)
                .Select(fold => Read<FoldResult>(new Unit(UnitKind.Fold, cell, repeat, fold))),
        ];

    public IReadOnlyList<FoldResult> PublishedFolds(int cell) =>
        [
            .. Enumerable
                .Range(0, plan.HasPublished ? plan.Protocols.PublishedFolds : 0)
                .Select(fold => Read<FoldResult>(new Unit(UnitKind.Published, cell, Fold: fold))),
        ];

    public LabelledScore[] ScoredExamples(IEnumerable<FoldResult> folds) =>
        LabelledScore.Of(Predictions.Join([.. folds.Select(fold => fold.Answers())]), plan.Participants);

    /// <summary>Each repeat's test examples.</summary>
    public IReadOnlyList<LabelledScore[]> SubjectWise(int cell) => [.. Repeats(cell).Select(ScoredExamples)];

    /// <summary>Each repeat's folds of one cell.</summary>
    public IReadOnlyList<IReadOnlyList<FoldResult>> Repeats(int cell) =>
        [.. Enumerable.Range(0, plan.Protocols.Repeats).Select(repeat => Folds(cell, repeat))];

    /// <summary>Each repeat's folds behind the run's own subject-wise score: the final model's cell, or the nested choice.</summary>
    public IReadOnlyList<IReadOnlyList<FoldResult>> ChosenRepeats() =>
        plan.IsNested ? [.. Enumerable.Range(0, plan.Protocols.Repeats).Select(NestedFolds)] : Repeats(Final.Cell);

    /// <summary>The scores of a protocol's folds by subject, and then by example.</summary>
    /// <param name="protocol">The protocol's name.</param>
    /// <param name="repeats">Each repeat's folds.</param>
    /// <param name="resamples">The draws of an interval, where not the study's.</param>
    public Score[] Scores(string protocol, IReadOnlyList<IReadOnlyList<FoldResult>> repeats, int? resamples = null)
    {
        List<FailedFold> failed =
        [
            .. repeats
                .SelectMany(
                    (folds, repeat) =>
                        folds.Select(
                            (fold, number) =>
                                FailedFold.Judge(
                                    repeat + 1,
                                    number + 1,
                                    ScoredExamples([fold]),
                                    isNetwork: fold.Details.Curve.Count > 0
                                )
                        )
                )
                .OfType<FailedFold>(),
        ];
        var scores = Scores(protocol, [.. repeats.Select(ScoredExamples)], resamples);
        return Array.ConvertAll(scores, score =>
            score with
            {
                Folds = repeats.Sum(folds => folds.Count),
                FailedFolds = failed,
            }
        );
    }

    public Score[] Scores(string protocol, IReadOnlyList<LabelledScore[]> repeats, int? resamples = null)
    {
        var study = plan.Run.Study;
        var grouping = Grouping.Of(plan.Participants.Subjects, Score.SubjectsOf(repeats));
        return Score.AtBothLevels(protocol, repeats, resamples ?? study.Evaluate.Bootstrap, study.Seed, grouping);
    }

    /// <summary>The headline alone, for a list of runs. Its intervals are not worked out.</summary>
    public Score Headline() =>
        plan.Run.TestDataset is null
            ? Scores(Protocols.SubjectWise, ChosenRepeats(), resamples: 1)[0]
            : Scores(Protocols.TestCohort, FinalAsRepeats(), resamples: 1)[0];

    /// <summary>The final model as the one fold that scores a test cohort.</summary>
    public IReadOnlyList<IReadOnlyList<FoldResult>> FinalAsRepeats() =>
        [
            [Final],
        ];

    /// <summary>The cell with the highest AUC over test subjects. Its own score is therefore optimistic.</summary>
    public int BestCell() =>
        _bestCell ??= plan.Cells.Count == 1 ? 0 : plan.Cells.MaxBy(cell => SubjectAuc(SubjectWise(cell.Index)))!.Index;

    /// <summary>The statistic that cells are chosen by, and that the permutation test compares.</summary>
    public static double SubjectAuc(IEnumerable<LabelledScore[]> repeats) =>
        repeats.Average(examples => new Roc(LabelledScore.BySubject(examples)).Area() ?? 0.5);

    /// <summary>Each fold, as scored by the cell that did best within that fold's training subjects.</summary>
    private List<FoldResult> NestedFolds(int repeat) =>
        [
            .. Enumerable
                .Range(0, plan.Protocols.Folds)
                .Select(fold =>
                {
                    var inner = Enumerable.Range(0, plan.Run.Study.Evaluate.InnerFolds);
                    var best = plan.Cells.MaxBy(cell =>
                        SubjectAuc([
                            ScoredExamples(
                                inner.Select(number =>
                                    Read<FoldResult>(new Unit(UnitKind.Inner, cell.Index, repeat, fold, number))
                                )
                            ),
                        ])
                    )!;
                    return Read<FoldResult>(new Unit(UnitKind.Fold, best.Index, repeat, fold));
                }),
        ];
}
