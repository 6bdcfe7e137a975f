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

namespace AdhdEeg.Learning.Tests;

/// <summary>A generated cohort and its store, built and trained on without actors.</summary>
internal sealed class Bench : IDisposable
{
    private readonly TempFolder _folder = new();

    public Bench(SyntheticOptions options) => SyntheticCohort.Write(_folder["cohort"], options);

    public StoreFolder Store => new(_folder["store"]);

    public static Study StudyOf(string method, params string[] settings) =>
        new StudyRequest
        {
            Method = method,
            Set = ["evaluate.baselines=false", "evaluate.repeats=1", "evaluate.bootstrap=100", .. settings],
        }.Resolve();

    /// <summary>The design's test: the mean AUC over cohorts whose seeds were fixed beforehand is within three standard errors of a half.</summary>
    public static void AssertAtChance(Func<int, double> aucOfSeed)
    {
        var aucs = Enumerable.Range(101, 10).Select(aucOfSeed).ToList();
        Assert.Equal(
            0.5,
            aucs.Average(),
            3 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(aucs) / Math.Sqrt(aucs.Count)
        );
    }

    public static double Auc(SyntheticOptions options, Study study)
    {
        using var bench = new Bench(options);
        return RunResults.SubjectAuc(bench.Train(study, UnitKind.Fold).SubjectWise(0));
    }

    public Dataset Build(Study study)
    {
        var cohort = CohortScanner.Scan(_folder["cohort"], study.Cohort, DataRoots.Anywhere);
        var preparation = CohortResolution
            .Of(
                [
                    .. cohort.Recordings.Select(each =>
                    {
                        using var recording = RecordingFiles.Open(each.Source, DataRoots.Anywhere);
                        return new SurveyedRecording(each, each.Path, Surveyor.Survey(recording));
                    }),
                ],
                study.Prepare
            )
            .Preparation;
        return new Dataset(
            "made",
            1,
            default,
            cohort.Root,
            study,
            preparation,
            [
                .. cohort.Recordings.Select(each =>
                    SingleRecording.Build(
                        Store,
                        each.Source,
                        study,
                        preparation,
                        cores: null,
                        CancellationToken.None
                    ) with
                    {
                        Subject = each.Subject,
                        Diagnosis = each.Diagnosis,
                    }
                ),
            ]
        );
    }

    /// <summary>Does the run's units, or only its setup and those of one kind.</summary>
    public RunResults Train(Study study, UnitKind? only = null)
    {
        var run = RunPlan.Define(study, Build(study), null, "", default);
        var folder = new RunFolder(Store, run.Id);
        Store.Write(folder.ManifestName, run);
        var results = new RunResults(folder);
        results.Plan.Check();
        foreach (
            var unit in results
                .Plan.Stages.SelectMany(stage => stage)
                .Where(unit =>
                    unit.Kind != UnitKind.Report && (unit.Kind == (only ?? unit.Kind) || unit.Kind == UnitKind.Setup)
                )
        )
            new UnitRunner(results, new Lease(1, 1), _ => { }, CancellationToken.None).Run(unit);
        return results;
    }

    public void Dispose() => _folder.Dispose();
}
