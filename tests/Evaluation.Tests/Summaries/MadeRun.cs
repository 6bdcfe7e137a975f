using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Summaries;

/// <summary>A stored run of 12 subjects in two folds. Each model has all its subjects right, or all wrong.</summary>
internal sealed class MadeRun : IDisposable
{
    private static readonly string[] SmallStudy =
    [
        "evaluate.folds=2",
        "evaluate.repeats=1",
        "evaluate.bootstrap=100",
        "evaluate.baselines=false",
    ];

    private readonly TempFolder _store = new();
    private int _writes;

    /// <param name="settings">Changes to the study.</param>
    /// <param name="isRight">Whether a unit's model is right.</param>
    public MadeRun(string[] settings, Func<Unit, bool> isRight, Dataset? testCohort = null)
    {
        var study = new StudyRequest { Method = "covariance", Set = [.. SmallStudy, .. settings] }.Resolve();
        var run = RunPlan.Define(study, MadeDatasets.WithHashes(6, 6), testCohort, program: "", now: default);
        Results = new RunResults(new RunFolder(new StoreFolder(_store.Path), run.Id), new RunPlan(run));

        StoreSetup(auditFindings: []);
        foreach (var unit in Results.Plan.Stages.SelectMany(stage => stage))
        {
            if (unit.Kind is UnitKind.Fold or UnitKind.Inner)
                Store(unit, Fit(unit, isRight(unit)));
            else if (unit.Kind is UnitKind.Final)
                Store(unit, Fit(unit with { Cell = Results.BestCell() }, isRight(unit)));
        }
    }

    public RunResults Results { get; }

    /// <summary>Stores a unit's result over any before it.</summary>
    public void Store(Unit unit, object result)
    {
        _writes++;
        Results.Folder.Unit(unit.Id).WriteResult(new Lease(Term: 1, Attempt: _writes), result);
    }

    public void StoreSetup(IReadOnlyList<AuditFinding>? auditFindings) =>
        Store(new Unit(UnitKind.Setup), new SetupResult(1, "cpu", []) { AuditFindings = auditFindings });

    public void Dispose() => _store.Dispose();

    private FoldResult Fit(Unit unit, bool isRight)
    {
        var examples = new List<Example>();
        var probabilities = new List<float>();
        foreach (var subject in SplitOf(unit).Test.Select(index => Results.Plan.Participants.Subjects[index]))
        {
            examples.Add(new Example(subject.Recordings[0], Segment: 0));
            probabilities.Add(subject.IsAdhd == isRight ? 0.9f : 0.1f);
        }

        var predictions = Predictions.Of(examples, [.. probabilities]);
        return new FoldResult(unit.Cell, predictions, new FitDetails(), FitSeconds: 0, ScoreSeconds: 0);
    }

    private SubjectSplit SplitOf(Unit unit)
    {
        var protocols = Results.Plan.Protocols;
        if (unit.Kind == UnitKind.Final)
            return protocols.Final(validationShare: 0);
        int? inner = unit.Kind == UnitKind.Inner ? unit.Number : null;
        return protocols.Split(unit.Repeat, unit.Fold, validationShare: 0, inner);
    }
}
