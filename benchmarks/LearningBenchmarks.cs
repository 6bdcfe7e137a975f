using System.Diagnostics;
using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Learning.Tsne;
using AdhdEeg.Store;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Benchmarks;

/// <summary>Training against PyTorch, and t-SNE against scikit-learn.</summary>
internal static class LearningBenchmarks
{
    public static void Training(Rig rig)
    {
        const int Examples = 10;
        rig.Build(rig.Cohort);
        Measured Train(int epochs) =>
            rig.Adhdeeg(
                "train",
                Path.GetFileName(rig.Cohort),
                "--set",
                "evaluate.folds=2",
                "--set",
                "evaluate.baselines=false",
                "--set",
                "train.validation_share=0",
                "--set",
                $"train.examples_per_subject={Examples}",
                "--set",
                $"train.epochs={epochs}"
            );
        var (brief, longer) = (Train(1), Train(4));
        var results = RunResults.Finished(new StoreFolder(rig["store"]), (string)longer.Json["run"]!);
        var ours = 4.0 * Examples * results.Plan.Participants.DatasetSubjects.Count / results.Final.FitSeconds;
        var torch = rig.Peers("training", $"{results.Setup.Threads}");
        Rig.Show(
            "design1, images a second",
            $"{ours:0} against PyTorch's {torch["usual"]:0}: {ours / torch["usual"]:0.00} times, with {100 * results.Final.Details.DataWaitShare:0.0} % spent waiting for data"
        );
        Rig.Show(
            "Against PyTorch with our layout and pooling order",
            $"{torch["tuned"]:0}: {ours / torch["tuned"]:0.00} times"
        );
        Rig.Show(
            "Peak memory over one epoch and over four",
            $"{brief.PeakMegabytes:0} and {longer.PeakMegabytes:0} MB"
        );
    }

    /// <summary>The first run of every subject. Both take 300 steps, as scikit-learn's thousand would take too long to repeat.</summary>
    public static void Tsne(Rig rig)
    {
        const int Steps = 300;
        float[] points =
        [
            .. rig.Blocks("tsne-cnn")
                .SelectMany(block =>
                    Enumerable
                        .Range(0, block.Samples * block.Electrodes.Count)
                        .Select(at =>
                            block.Signal[at % block.Electrodes.Count * block.Samples + at / block.Electrodes.Count]
                        )
                ),
        ];
        File.WriteAllBytes(rig["points"], MemoryMarshal.AsBytes<float>(points));
        var clock = Stopwatch.StartNew();
        var count = TsneMap
            .Embed(points, 19, new EmbeddingSettings { Iterations = Steps }, seed: 1, CancellationToken.None)
            .Length;
        var ours = clock.Elapsed.TotalSeconds;
        Rig.Show($"t-SNE of {count} points, {Steps} steps", $"{ours:0} s");

        // Once the peer has taken three times as long, the answer is known.
        var peer = rig.Peers("tsne", rig["points"], $"{Steps}", $"{(int)(3 * ours)}");
        Rig.Show(
            "scikit-learn on the same cores",
            (bool)peer.Json["finished"]!
                ? $"{peer["seconds"]:0} s: {peer["seconds"] / ours:0.0} times"
                : $"stopped unfinished after {peer["seconds"]:0} s: over 3 times"
        );
    }
}
