using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Learning.Running;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Learning.Tests;

/// <summary>A generated cohort and its store, built and trained on without actors.</summary>
internal sealed class Bench : IDisposable
{
    private readonly TempFolder _folder = new();

    public Bench(SyntheticOptions options) => SyntheticCohort.Write(_folder["cohort"], options);

    public StoreFolder Store => new(_folder["store"]);

    /// <summary>A method's study, without the parts of an evaluation that only take time.</summary>
    public static Study StudyOf(string method, params string[] settings)
    {
        string[] quick = ["evaluate.baselines=false", "evaluate.repeats=1", "evaluate.bootstrap=100"];
        return new StudyRequest { Method = method, Set = [.. quick, .. settings] }.Resolve();
    }

    /// <summary>The mean AUC of ten cohorts with fixed seeds is within three standard errors of a half.</summary>
    public static void AssertAtChance(Func<int, double> aucOfSeed)
    {
        var aucs = Enumerable.Range(101, 10).Select(aucOfSeed).ToList();
        var standardError = aucs.StandardDeviation() / Math.Sqrt(aucs.Count);
        Assert.Equal(0.5, aucs.Average(), 3 * standardError);
    }

    /// <summary>The subject-wise AUC of a study on a new cohort.</summary>
    public static double Auc(SyntheticOptions options, Study study)
    {
        using var bench = new Bench(options);
        return RunResults.SubjectAuc(bench.Train(study, only: UnitKind.Fold).SubjectWise(0));
    }

    private static void RunUnit(RunResults results, Unit unit) =>
        new UnitRunner(results, new Lease(1, 1), _ => { }, CancellationToken.None).Run(unit);

    public Dataset Build(Study study)
    {
        var cohort = CohortScanner.Scan(_folder["cohort"], study.Cohort, DataRoots.Anywhere);
        var preparation = CohortResolution.Of([.. cohort.Recordings.Select(Survey)], study.Prepare).Preparation;
        var recordings = cohort.Recordings.Select(recording =>
            BuildRecording(recording.Source, recording.Subject, recording.Diagnosis, study, preparation)
        );
        return new Dataset("made", Version: 1, Created: default, cohort.Root, study, preparation, [.. recordings]);
    }

    /// <summary>Builds a file that is not of the cohort, prepared as the dataset's own were.</summary>
    public DatasetRecording BuildLike(Dataset dataset, string path, Diagnosis diagnosis)
    {
        var subject = Path.GetFileNameWithoutExtension(path);
        return BuildRecording(new RecordingSource(path), subject, diagnosis, dataset.Study, dataset.Preparation);
    }

    public Inputs InputsOf(Dataset dataset) =>
        new(Store, dataset.Recordings, dataset.Preparation.Electrodes, dataset.Study);

    /// <summary>
    /// Builds the cohort, and does a run's units: all but the report, or the opening ones and one kind.
    /// </summary>
    public RunResults Train(Study study, UnitKind? only = null) => Train(Build(study), only);

    /// <summary>The same on a dataset that is built, with its own study.</summary>
    public RunResults Train(Dataset dataset, UnitKind? only = null, Dataset? testCohort = null)
    {
        var run = RunPlan.Define(dataset.Study, dataset, testCohort, program: "", now: default);
        var folder = new RunFolder(Store, run.Id);
        Store.Write(folder.ManifestName, run);
        var results = new RunResults(folder);
        results.Plan.Check();
        foreach (var unit in RunPlan.OpeningUnits)
            RunUnit(results, unit);

        results = results.WithAudit();
        foreach (var unit in results.Plan.Stages.SelectMany(stage => stage))
        {
            if ((only is null || unit.Kind == only) && unit.Kind != UnitKind.Report)
                RunUnit(results, unit);
        }

        return results;
    }

    public void Dispose() => _folder.Dispose();

    private static SurveyedRecording Survey(CohortRecording recording)
    {
        using var file = RecordingFiles.Open(recording.Source, DataRoots.Anywhere);
        return new SurveyedRecording(recording, recording.Path, Surveyor.Survey(file));
    }

    private DatasetRecording BuildRecording(
        RecordingSource source,
        string subject,
        Diagnosis diagnosis,
        Study study,
        Preparation preparation
    )
    {
        var built = SingleRecording.Build(Store, source, study, preparation, cores: null, CancellationToken.None);
        return built with { Subject = subject, Diagnosis = diagnosis };
    }
}
