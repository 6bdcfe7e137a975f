using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Evaluation.Planning;

/// <summary>The units of a run and their order.</summary>
public sealed class RunPlan
{
    private readonly Dictionary<string, Unit> _units;

    public RunPlan(Run run)
    {
        (Run, Cells) = (run, Sweep.Cells(run.Study));
        Participants = new Participants(run.Dataset, run.TestDataset, run.Study.Evaluate.GroupBy);
        Protocols = new Protocols(Participants, run.Study);
        var settings = run.Study.Evaluate;
        Stages =
        [
            [new Unit(UnitKind.Setup)],
            [
                .. Cells.SelectMany(UnitsOf),
                .. Enumerable
                    .Range(0, settings.Baselines ? BaselineNames.All.Count : 0)
                    .Select(number => new Unit(UnitKind.Baseline, Number: number)),
            ],
            [
                new Unit(UnitKind.Final),
                .. Enumerable
                    .Range(0, settings.Permutations)
                    .Select(number => new Unit(UnitKind.Permutation, Number: number)),
            ],
            [new Unit(UnitKind.Report)],
        ];
        _units = Stages.SelectMany(stage => stage).ToDictionary(unit => unit.Id);
    }

    public Run Run { get; }

    public IReadOnlyList<Cell> Cells { get; }

    public Participants Participants { get; }

    public Protocols Protocols { get; }

    /// <summary>The units of a stage may run at once, on any trainers, when the stage before has ended.</summary>
    public IReadOnlyList<IReadOnlyList<Unit>> Stages { get; }

    public bool IsNested => Run.Study.Evaluate.Nested && Cells.Count > 1;

    public bool HasPublished => Run.Study.Evaluate.Protocols.Contains(Protocols.Published);

    public Unit this[string id] => _units[id];

    /// <summary>The run that a study and its data define. The same ones give the same name, so the same command resumes it.</summary>
    public static Run Define(Study study, Dataset dataset, Dataset? testCohort, string program, DateTimeOffset now) =>
        RunIdentity.Define(
            ElectrodePairs.Expand(study, dataset.Preparation.Electrodes),
            dataset,
            testCohort,
            program,
            now
        );

    /// <summary>Refuses a run whose figures could not be had, or could not be trusted.</summary>
    public void Check()
    {
        var (dataset, study) = (Run.Dataset, Run.Study);
        var (adhd, controls) = (
            Participants.DatasetSubjects.Count(subject => Participants.Subjects[subject].IsAdhd),
            Participants.DatasetSubjects.Count(subject => !Participants.Subjects[subject].IsAdhd)
        );
        if (Math.Min(adhd, controls) == 0)
            throw new InputException(
                dataset.Name,
                $"it has only one class: {dataset.Classes.Sizes(adhd, controls)}. Training needs both; check the cohort's folders or labels."
            );
        if (Math.Min(adhd, controls) < 2)
            throw new InputException(
                dataset.Name,
                $"it has {dataset.Classes.Sizes(adhd, controls)}. Scoring unseen subjects needs two or more of each."
            );
        var recordings = Participants.Recordings;
        if (
            Copies
                .Find([.. recordings.Select(recording => recording.Survey)])
                .Select(group => group.DistinctBy(Participants.SubjectOf).ToList())
                .FirstOrDefault(group => group.Count > 1) is
            { } copies
        )
            throw new InputException(
                recordings[copies[0]].Path,
                $"it is a copy of {recordings[copies[1]].Path}, under another subject, so it would be on both sides of a split. Remove one, and build again."
            );
        GroupColumn.Check(study, dataset.Recordings.Select(recording => recording.Columns));
        Protocols.Check();
        foreach (var cell in Cells)
        {
            ModelInputs.Electrodes(cell.Study.Model, dataset.Preparation.Electrodes);
            if (ModelInputs.ReadsPairs(cell.Study))
                ElectrodePairs.Chosen(cell.Study.Model, dataset.Preparation.Electrodes);
        }
    }

    /// <summary>A unit's share of the work, in seconds where it was timed.</summary>
    public double Cost(Unit unit, SetupResult? setup)
    {
        var fit = (
            unit.Kind is UnitKind.Final or UnitKind.Permutation
                ? setup?.FitSeconds.Average()
                : setup?.FitSeconds[unit.Cell]
        ) ?? 1;
        return unit.Kind switch
        {
            UnitKind.Fold or UnitKind.Published => fit,
            UnitKind.Inner => fit * (1 - 1.0 / Run.Study.Evaluate.InnerFolds),
            UnitKind.Final => 1.3 * fit,
            UnitKind.Permutation => fit * Protocols.Folds * Protocols.Repeats,
            _ => 1,
        };
    }

    public string Describe(Unit unit)
    {
        var cell = Cells.Count > 1 ? $"cell {unit.Cell + 1} of {Cells.Count}, " : "";
        var fold =
            $"{cell}{(Protocols.Repeats > 1 ? $"repeat {unit.Repeat + 1}, " : "")}fold {unit.Fold + 1} of {Protocols.Folds}";
        return unit.Kind switch
        {
            UnitKind.Setup => "checking the data and the model",
            UnitKind.Fold => fold,
            UnitKind.Inner => $"{fold}, inner fold {unit.Number + 1}",
            UnitKind.Published => $"{cell}published protocol",
            UnitKind.Baseline => $"{BaselineNames.All[unit.Number]} baseline",
            UnitKind.Permutation => $"permutation {unit.Number + 1} of {Run.Study.Evaluate.Permutations}",
            UnitKind.Final => "final model",
            _ => "report",
        };
    }

    private IEnumerable<Unit> UnitsOf(Cell cell)
    {
        List<Unit> folds =
        [
            .. from repeat in Enumerable.Range(0, Protocols.Repeats)
            from fold in Enumerable.Range(0, Protocols.Folds)
            select new Unit(UnitKind.Fold, cell.Index, repeat, fold),
        ];
        var inner =
            from fold in folds
            from number in Enumerable.Range(0, IsNested ? Run.Study.Evaluate.InnerFolds : 0)
            select fold with
            {
                Kind = UnitKind.Inner,
                Number = number,
            };
        return
        [
            .. folds,
            .. inner,
            .. Enumerable
                .Range(0, HasPublished ? Protocols.PublishedFolds : 0)
                .Select(fold => new Unit(UnitKind.Published, cell.Index, Fold: fold)),
        ];
    }
}
