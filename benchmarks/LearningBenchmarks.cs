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
    private const int ExamplesPerSubject = 10;

    /// <summary>scikit-learn's usual thousand steps would take too long to repeat.</summary>
    private const int TsneSteps = 300;

    private const int CohortElectrodes = 19;

    public static void Training(Rig rig)
    {
        const int Epochs = 4;
        rig.Build(rig.Cohort);
        var brief = Train(rig, epochs: 1);
        var longer = Train(rig, Epochs);

        var results = RunResults.Finished(new StoreFolder(rig["store"]), (string)longer.Json["run"]!);
        var images = Epochs * ExamplesPerSubject * results.Plan.Participants.DatasetSubjects.Count;
        var ours = images / results.Final.FitSeconds;
        var torch = rig.Peers("training", $"{results.Setup.Threads}");
        Rig.Show(
            "design1, images a second",
            $"{ours:0} against PyTorch's {torch["usual"]:0}: {ours / torch["usual"]:0.00} times, "
                + $"with {100 * results.Final.Details.DataWaitShare:0.0} % spent waiting for data"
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

    public static void Tsne(Rig rig)
    {
        var points = ReadPoints(rig);
        File.WriteAllBytes(rig["points"], MemoryMarshal.AsBytes<float>(points));
        var settings = new EmbeddingSettings { Iterations = TsneSteps };
        var clock = Stopwatch.StartNew();
        var map = TsneMap.Embed(points, CohortElectrodes, settings, seed: 1, CancellationToken.None);
        var ours = clock.Elapsed.TotalSeconds;
        Rig.Show($"t-SNE of {map.Length} points, {TsneSteps} steps", $"{ours:0} s");

        // Once the peer has taken three times as long, the answer is known.
        var limitSeconds = (int)(3 * ours);
        var peer = rig.Peers("tsne", rig["points"], $"{TsneSteps}", $"{limitSeconds}");
        var verdict = (bool)peer.Json["finished"]!
            ? $"{peer["seconds"]:0} s: {peer["seconds"] / ours:0.0} times"
            : $"stopped unfinished after {peer["seconds"]:0} s: over 3 times";
        Rig.Show("scikit-learn on the same cores", verdict);
    }

    private static Measured Train(Rig rig, int epochs)
    {
        string[] settings =
        [
            "evaluate.folds=2",
            "evaluate.baselines=false",
            "train.validation_share=0",
            $"train.examples_per_subject={ExamplesPerSubject}",
            $"train.epochs={epochs}",
        ];
        var arguments = new List<string> { "train", Path.GetFileName(rig.Cohort) };
        foreach (var setting in settings)
            arguments.AddRange("--set", setting);
        return rig.Adhdeeg([.. arguments]);
    }

    /// <summary>The first run of every subject. Each sample is a point, with a coordinate for each electrode.</summary>
    private static float[] ReadPoints(Rig rig)
    {
        var points = new List<float>();
        foreach (var block in rig.Blocks("tsne-cnn"))
        {
            for (var sample = 0; sample < block.Samples; sample++)
            {
                for (var electrode = 0; electrode < block.Electrodes.Count; electrode++)
                    points.Add(block.Signal[electrode * block.Samples + sample]);
            }
        }

        return [.. points];
    }
}
