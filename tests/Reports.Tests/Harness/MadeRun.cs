using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports.Tests.Harness;

/// <summary>A run on <see cref="MadeCohort"/> whose results are written to a store, with no training.</summary>
/// <param name="Method">The preset.</param>
/// <param name="Settings">Overrides of its keys, as key=value.</param>
internal sealed record MadeRun(string Method = "covariance", params string[] Settings)
{
    public static Lease Lease { get; } = new(1, 1);

    public Func<Dataset, Dataset> ChangeDataset { get; init; } = dataset => dataset;

    /// <summary>Changes what a fold or the final model stored.</summary>
    public Func<Unit, FoldResult, FoldResult> ChangeFit { get; init; } = (_, fit) => fit;

    /// <summary>Whether a segment gives an example for each electrode, as it does for a network of images.</summary>
    public bool ExamplePerElectrode { get; init; }

    /// <summary>Changes each recording, given its index.</summary>
    public MadeRun WithRecordings(Func<DatasetRecording, int, DatasetRecording> change) =>
        this with
        {
            ChangeDataset = dataset => dataset with { Recordings = [.. dataset.Recordings.Select(change)] },
        };

    /// <summary>Gives each subject a row of the labels table, from columns that have a cell for each in turn.</summary>
    public MadeRun WithColumns(params (string Name, string Cells)[] columns) =>
        WithRecordings(
            (recording, index) =>
            {
                var cells = columns.Select(column => KeyValuePair.Create(column.Name, column.Cells.Split('|')[index]));
                return recording with { Columns = cells.Where(cell => cell.Value != "").ToDictionary() };
            }
        );

    public ReportInput Input(TempFolder folder, bool anonymise = false) => new(Store(folder), anonymise);

    /// <summary>Stores the run with every unit done but the report.</summary>
    public RunResults Store(TempFolder folder)
    {
        var store = new StoreFolder(folder.Path);
        var study = ResolveStudy();
        var cohort = new MadeCohort(store, study);
        var dataset = ChangeDataset(cohort.Store("clinic", MadeCohort.Subjects));
        var testCohort = study.Evaluate.TestCohort is null ? null : cohort.Store("clinic-2", MadeCohort.TestSubjects);
        var created = new DateTimeOffset(2024, 3, 9, 12, 0, 0, TimeSpan.Zero);
        var run = new Run("clinic-run", created, Program: "1.2.3", study, dataset, testCohort);
        var audit = CohortAudit.Of(
            [.. dataset.Recordings.Select(WithSignature)],
            study.Evaluate,
            CancellationToken.None
        );
        var plan = new RunPlan(run, audit.Batches);

        var results = new RunResults(new RunFolder(store, run.Id), plan, audit);
        foreach (var unit in plan.Stages.SelectMany(stage => stage).Where(unit => unit.Kind != UnitKind.Report))
            results.Folder.Unit(unit.Id).WriteResult(Lease, ResultOf(unit, results));
        return results;
    }

    private Study ResolveStudy()
    {
        string[] small =
        [
            $"prepare.segment_seconds={MadeCohort.SegmentSeconds}",
            "extract.modes.count=2",
            "evaluate.folds=2",
            "evaluate.repeats=1",
            "evaluate.bootstrap=100",
            "evaluate.baselines=false",
        ];
        var overridden = Settings.Select(KeyOf).ToHashSet();
        var kept = small.Where(setting => !overridden.Contains(KeyOf(setting)));
        return new StudyRequest { Method = Method, Set = [.. kept, .. Settings] }.Resolve();
    }

    /// <summary>The signatures go to and fro, so that they show no drift.</summary>
    private static AuditedRecording WithSignature(DatasetRecording recording, int index) =>
        AuditedRecording.Of(recording) with
        {
            Signature = [3 * (index % 2), 0.1f * index],
        };

    private static string KeyOf(string setting) => setting.Split('=')[0];

    private object ResultOf(Unit unit, RunResults results)
    {
        var plan = results.Plan;
        var everyone = plan.Participants.DatasetSubjects;
        return unit.Kind switch
        {
            UnitKind.Setup => new SetupResult(Threads: 3, Device: "cpu", [.. plan.Cells.Select(_ => (double?)null)]),
            UnitKind.Fold => Fit(unit, plan.Protocols.Split(unit.Repeat, unit.Fold, validationShare: 0).Test),
            UnitKind.Audit => results.Audit!,
            UnitKind.AcrossBatches => Fit(unit with { Cell = 1 }, plan.BatchFolds.Usable[unit.Fold].Test) with
            {
                Cell = 0,
            },
            UnitKind.Published => Fit(unit, everyone),
            UnitKind.Final => Fit(unit, plan.Participants.TestCohort) with { Weights = StoreWeights(unit, results) },
            UnitKind.Baseline => new BaselineResult([Reversed(Predict(everyone))], Inputs: ["age", "site"]),
            UnitKind.Permutation => new PermutationResult(Auc: 0.875 - 0.25 * unit.Number),
            _ => throw new ArgumentException($"A made run has no unit {unit.Id}.", nameof(unit)),
        };
    }

    /// <summary>
    /// The first cell of a sweep gives each subject's own probability, and any other the opposite, as across batches.
    /// </summary>
    private FoldResult Fit(Unit unit, IEnumerable<int> testSubjects)
    {
        var predictions = unit.Cell == 0 ? Predict(testSubjects) : Reversed(Predict(testSubjects));
        var fit = new FoldResult(unit.Cell, predictions, new FitDetails(), FitSeconds: 1.5, ScoreSeconds: 0.25);
        return ChangeFit(unit, fit);
    }

    /// <summary>A subject's segments score 1/32 below, at and 1/32 above the subject's probability.</summary>
    private Predictions Predict(IEnumerable<int> subjects)
    {
        MadeSubject[] all = [.. MadeCohort.Subjects, .. MadeCohort.TestSubjects];
        int[] electrodes = ExamplePerElectrode ? [.. Enumerable.Range(0, MadeCohort.Electrodes.Count)] : [-1];
        List<Example> examples = [];
        foreach (var subject in subjects)
        {
            for (var segment = 0; segment < MadeCohort.Segments; segment++)
                examples.AddRange(electrodes.Select(electrode => new Example(subject, segment, electrode)));
        }

        var probabilities = examples.Select(example =>
            all[example.Recording].Probability + (example.Segment - 1) / 32f
        );
        return Predictions.Of(examples, [.. probabilities]);
    }

    private static Predictions Reversed(Predictions predictions) =>
        predictions with
        {
            Probabilities = [.. predictions.Probabilities.Select(probability => 1 - probability)],
        };

    private static string StoreWeights(Unit unit, RunResults results)
    {
        using var weights = new ArrayPack();
        weights.Put<float>("weights", [1, 2, 3]);
        return results.Folder.Unit(unit.Id).SaveArrays(Lease, "weights", weights);
    }
}
