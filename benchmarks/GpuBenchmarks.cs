using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store;

namespace AdhdEeg.Benchmarks;

/// <summary>
/// Whole runs of design1 on one GPU, against PyTorch's plain loop. Both have their images there beforehand.
/// Our time includes validation, checkpoints and scoring, none of which the peer does.
/// </summary>
internal static class GpuBenchmarks
{
    private const string VisibleGpus = "CUDA_VISIBLE_DEVICES";

    /// <summary>Two epochs of the default's ten, uncapped and at the published batch size.</summary>
    private static readonly string[] Study = ["train.device=cuda", "train.epochs=2", "evaluate.baselines=false"];

    /// <summary>Six cells, each with five folds and the published protocol.</summary>
    private static readonly string[] Sweep =
    [
        "model.components=eeg,imf1,imf2,imf3,imf4,imf5",
        "evaluate.protocols=subject-wise,published",
    ];

    public static void Run(Rig rig)
    {
        // The peer uses one GPU, so we do too, unless the caller has chosen.
        Environment.SetEnvironmentVariable(VisibleGpus, Environment.GetEnvironmentVariable(VisibleGpus) ?? "0");
        var peer = rig.Peers("gpu");
        foreach (var (loop, rate) in peer.Json.AsObject())
            Rig.Show($"PyTorch, {loop}", $"{(double)rate!:0} images a second");

        rig.Build(rig.Cohort);
        var study = Train(rig, Study);
        var sweep = Train(rig, [.. Study, .. Sweep]);
        Rig.Show("We trained on", study.Setup.Device);

        void Show(string what, RunResults run, Func<UnitKind, bool> counts, int aim)
        {
            var fits = run.Plan.Stages.SelectMany(stage => stage).Where(unit => counts(unit.Kind)).ToList();
            var rate = ImagesASecond(run, fits);
            Rig.Show(
                $"{what} ({fits.Count})",
                $"{rate:0} images a second: {rate / peer["plain loop"]:0.00} times the plain loop, with an aim of {aim}"
            );
        }

        // A sweep's final model starts when all its other fits have ended, so it trains alone.
        Show("One fit", sweep, kind => kind is UnitKind.Final, aim: 1);
        Show("The default study's fits", study, kind => kind is UnitKind.Fold or UnitKind.Final, aim: 3);
        Show("A sweep's fits", sweep, kind => kind is UnitKind.Fold or UnitKind.Published, aim: 12);
    }

    private static RunResults Train(Rig rig, string[] settings)
    {
        string[] withoutBatches = [.. settings, $"cohort.labels={WriteOneBatch(rig)}", "evaluate.batch_by=batch"];
        var arguments = withoutBatches.SelectMany(setting => (string[])["--set", setting]);
        var trained = rig.Adhdeeg(["train", Path.GetFileName(rig.Cohort), .. arguments]);
        return RunResults.Finished(new StoreFolder(rig["store"]), (string)trained.Json["run"]!);
    }

    /// <summary>
    /// A labels table with everyone in one batch, so that no folds across batches join the timed fits.
    /// </summary>
    private static string WriteOneBatch(Rig rig)
    {
        var cohort = CohortScanner.Scan(rig.Cohort, new CohortSettings(), DataRoots.Anywhere);
        var rows = cohort.Recordings.Select(recording => $"{recording.Subject},{recording.Diagnosis},one");
        File.WriteAllLines(rig["labels.csv"], ["subject,class,batch", .. rows]);
        return rig["labels.csv"];
    }

    /// <summary>
    /// All that the fits trained on, over the time from the first one's start to the last one's result.
    /// </summary>
    private static double ImagesASecond(RunResults run, List<Unit> fits)
    {
        var images = 0L;
        var starts = new List<DateTime>();
        var ends = new List<DateTime>();
        foreach (var unit in fits)
        {
            var result = run.Read<FoldResult>(unit);
            var files = run.Folder.Store.Files($"runs/{run.Folder.Id}/units/{unit.Id}");
            var end = files.Max(file => file.LastWriteTimeUtc);
            images += (long)result.Details.TrainingExamples!.Value * result.Details.Curve.Count;
            starts.Add(end.AddSeconds(-result.FitSeconds - result.ScoreSeconds));
            ends.Add(end);
        }

        return images / (ends.Max() - starts.Min()).TotalSeconds;
    }
}
