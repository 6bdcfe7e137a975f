using System.Diagnostics;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>The units of a run and their order. Some depend on the batches that its audit unit finds.</summary>
public sealed class RunPlan
{
    /// <summary>The cost of a unit that was not timed.</summary>
    private const double UntimedCost = 1;

    /// <summary>The final model trains on all subjects, so it costs more than a fold's.</summary>
    private const double FinalCostInFolds = 1.3;

    /// <summary>The most folds across batches in a quick run of a network.</summary>
    private const int QuickBatchFolds = 3;

    private readonly Dictionary<string, Unit> _unitsById;

    /// <param name="batches">Null until the audit unit has ended, and for a run that was finished without one.</param>
    public RunPlan(Run run, BatchFindings? batches = null)
    {
        Run = run;
        Cells = Sweep.Cells(run.Study);
        Participants = new Participants(run.Dataset, run.TestDataset, Settings.GroupBy);
        Protocols = new Protocols(Participants, run.Study);
        Batches = batches;
        BatchFolds = PlanBatchFolds(batches?.Groups ?? []);

        var acrossBatches = BatchFolds.Usable.Select((_, fold) => new Unit(UnitKind.AcrossBatches, Fold: fold));
        var permutations = Numbered(UnitKind.Permutation, Settings.Permutations);
        List<Unit> ofCells = [.. Cells.SelectMany(UnitsOfCell), .. BaselineUnits()];
        List<Unit> ofBestCell = [new Unit(UnitKind.Final), .. acrossBatches, .. permutations];

        // Only in a sweep must the folds end before the best cell is known.
        List<Unit>[] fits =
            Cells.Count > 1
                ? [ofCells, ofBestCell]
                :
                [
                    [.. ofCells, .. ofBestCell],
                ];
        Stages = [.. OpeningUnits.Select(unit => new[] { unit }), .. fits, [new Unit(UnitKind.Report)]];
        _unitsById = Stages.SelectMany(stage => stage).ToDictionary(unit => unit.Id);
    }

    /// <summary>The units that come first, one after the other. They are the same whatever the batches.</summary>
    public static IReadOnlyList<Unit> OpeningUnits { get; } = [new(UnitKind.Setup), new(UnitKind.Audit)];

    public Run Run { get; }

    public IReadOnlyList<Cell> Cells { get; }

    public Participants Participants { get; }

    public Protocols Protocols { get; }

    public BatchFindings? Batches { get; }

    public BatchFolds BatchFolds { get; }

    /// <summary>The units of a stage may run at once, on any trainers, when the stage before has ended.</summary>
    public IReadOnlyList<IReadOnlyList<Unit>> Stages { get; }

    /// <summary>Whether each fold picks its own cell, by inner folds of its training subjects.</summary>
    public bool IsNested => Settings.Nested && Cells.Count > 1;

    public bool HasPublished => Settings.Protocols.Contains(Protocols.Published);

    public bool HasNetwork => Cells.Any(cell => cell.Study.Model.Descriptor.IsNetwork);

    /// <summary>
    /// The protocol that leads wherever the run is shown: the hardest that was run, whatever it scores.
    /// </summary>
    public string HeadlineProtocol
    {
        get
        {
            if (Run.TestDataset is not null)
                return Protocols.TestCohort;
            return BatchFolds.TestsBothClasses ? Protocols.AcrossBatches : Protocols.SubjectWise;
        }
    }

    private EvaluateSettings Settings => Run.Study.Evaluate;

    public Unit this[string id] => _unitsById[id];

    /// <summary>The run that a study and its data define. The same ones give the same id.</summary>
    /// <remarks>The limits apply here and not to a plan, so a stored run that is past them still opens.</remarks>
    /// <exception cref="StudyException">The run would have too many cells or units.</exception>
    public static Run Define(Study study, Dataset dataset, Dataset? testCohort, string program, DateTimeOffset now)
    {
        var expanded = ElectrodePairs.Expand(study, dataset.Preparation.Electrodes);
        UnitLimit.Require(expanded, dataset);
        return RunIdentity.Define(expanded, dataset, testCohort, program, now);
    }

    /// <summary>The run that scores an outside model's predictions. Its id covers them too.</summary>
    /// <inheritdoc cref="Define(Study, Dataset, Dataset, string, DateTimeOffset)" path="/exception"/>
    public static Run Define(
        Study study,
        Dataset dataset,
        Dataset? testCohort,
        OutsidePredictions outside,
        string program,
        DateTimeOffset now
    ) => RunIdentity.WithPredictions(Define(study, dataset, testCohort, program, now), outside);

    public IEnumerable<Unit> UnitsOf(UnitKind kind) =>
        Stages.SelectMany(stage => stage).Where(unit => unit.Kind == kind);

    /// <inheritdoc cref="RunChecks.Check"/>
    public void Check() => new RunChecks(this).Check();

    /// <summary>A unit's share of the work, in seconds where it was timed.</summary>
    /// <param name="setup">Null until the first unit has ended.</param>
    public double Cost(Unit unit, SetupResult? setup)
    {
        var fitOfCell = setup?.FitSeconds[unit.Cell] ?? UntimedCost;

        // Which cell is best is not known beforehand.
        double FitOfAnyCell() => setup?.FitSeconds.Average() ?? UntimedCost;

        return unit.Kind switch
        {
            UnitKind.Fold or UnitKind.Published => fitOfCell,
            UnitKind.Inner => fitOfCell * (1 - 1.0 / Settings.InnerFolds),
            UnitKind.Final => FinalCostInFolds * FitOfAnyCell(),
            UnitKind.AcrossBatches => FitOfAnyCell() * SizeInFolds(BatchFolds.Usable[unit.Fold]),
            UnitKind.Permutation => FitOfAnyCell() * Protocols.Folds * Protocols.Repeats,
            UnitKind.Setup or UnitKind.Audit or UnitKind.Baseline or UnitKind.Report => UntimedCost,
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>Whether a unit only fits networks that a GPU can train together with others.</summary>
    public bool FitsInCompany(Unit unit)
    {
        static bool Suits(Cell cell) => cell.Study.Model.Descriptor.FitsInCompany && cell.Study.Train.Device != "cpu";

        return unit.Kind switch
        {
            UnitKind.Fold or UnitKind.Inner or UnitKind.Published => Suits(Cells[unit.Cell]),
            UnitKind.Final or UnitKind.AcrossBatches or UnitKind.Permutation => Cells.All(Suits),
            _ => false,
        };
    }

    /// <summary>Names a unit for people, as in "repeat 2, fold 1 of 5".</summary>
    public string Describe(Unit unit)
    {
        var cell = Cells.Count > 1 ? $"cell {unit.Cell + 1} of {Cells.Count}, " : "";
        var repeat = Protocols.Repeats > 1 ? $"repeat {unit.Repeat + 1}, " : "";
        var fold = $"{cell}{repeat}fold {unit.Fold + 1} of {Protocols.Folds}";
        return unit.Kind switch
        {
            UnitKind.Setup => "checking the data and the model",
            UnitKind.Audit => "looking for batches",
            UnitKind.Fold => fold,
            UnitKind.Inner => $"{fold}, inner fold {unit.Number + 1}",
            UnitKind.Published => $"{cell}published protocol",
            UnitKind.AcrossBatches => $"across batches, fold {unit.Fold + 1} of {BatchFolds.Usable.Count}",
            UnitKind.Baseline => $"{BaselineNames.All[unit.Number]} baseline",
            UnitKind.Permutation => $"permutation {unit.Number + 1} of {Settings.Permutations}",
            UnitKind.Final => "final model",
            UnitKind.Report => "report",
            _ => throw new UnreachableException(),
        };
    }

    private static IEnumerable<Unit> Numbered(UnitKind kind, int count) =>
        Enumerable.Range(0, count).Select(number => new Unit(kind, Number: number));

    private BatchFolds PlanBatchFolds(IReadOnlyList<Batch> batches)
    {
        BatchFolds AtMost(int folds) => new(batches, Participants, Protocols.Grouping.Kind, folds);

        if (Run.Outside is not { } outside)
            return AtMost(Run.Study.Quick && HasNetwork ? QuickBatchFolds : int.MaxValue);

        var given = outside.Of(Protocols.AcrossBatches).ToList();
        var oneEach = AtMost(int.MaxValue);
        if (given.Count == 0)
            return oneEach.WithoutPredictions();

        // The predictions may be those of a quick run, whose first fold leaves out several batches.
        var inFirstFold = given[0].Recordings.Select(Participants.SubjectOf).Select(oneEach.BatchOf).Distinct();
        var isOfQuickRun = given.Count == QuickBatchFolds && inFirstFold.Count() > 1;
        return isOfQuickRun ? AtMost(QuickBatchFolds) : oneEach;
    }

    /// <summary>How many subjects a fold across batches trains on, beside a subject-wise one.</summary>
    private double SizeInFolds(BatchFold fold)
    {
        var inSubjectWiseFold = Participants.DatasetSubjects.Count * (1 - 1.0 / Protocols.Folds);
        return fold.Training.Count / inSubjectWiseFold;
    }

    private IEnumerable<Unit> BaselineUnits()
    {
        var hasBatches = Batches is { Groups.Count: > 0 };
        foreach (var unit in Numbered(UnitKind.Baseline, Settings.Baselines ? BaselineNames.All.Count : 0))
            yield return unit with
            {
                ReadsBatch = hasBatches && BaselineNames.All[unit.Number] == BaselineNames.Confounds,
            };
    }

    private List<Unit> UnitsOfCell(Cell cell)
    {
        var folds = new List<Unit>();
        for (var repeat = 0; repeat < Protocols.Repeats; repeat++)
        {
            for (var fold = 0; fold < Protocols.Folds; fold++)
                folds.Add(new Unit(UnitKind.Fold, cell.Index, repeat, fold));
        }

        List<Unit> units = [.. folds];
        if (IsNested)
            units.AddRange(folds.SelectMany(InnerUnitsOf));
        if (HasPublished)
        {
            for (var fold = 0; fold < Protocols.PublishedFolds; fold++)
                units.Add(new Unit(UnitKind.Published, cell.Index, Fold: fold));
        }

        return units;
    }

    private IEnumerable<Unit> InnerUnitsOf(Unit fold) =>
        Enumerable.Range(0, Settings.InnerFolds).Select(inner => fold with { Kind = UnitKind.Inner, Number = inner });
}
