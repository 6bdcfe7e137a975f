using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Benchmarks;

/// <summary>Builds on a real seed and real nodes. Each cluster has built something before it is timed, so its code is compiled.</summary>
internal static class ClusterBenchmarks
{
    private const int Few = 1000,
        Many = 10_000,
        CoresOfANode = 4;

    /// <summary>Builds and bare loops take turns, so that a slow spell of the machine falls on both.</summary>
    public static void TwoNodes(Rig rig)
    {
        (double Job, double Bare) Medians(int nodes)
        {
            using var cluster = new NodeCluster(rig, nodes);
            var turns = Enumerable
                .Range(0, 4)
                .Select(_ => (Job: cluster.Build(rig.Cohort)["seconds"], Bare: BareLoop.Seconds(rig, nodes)))
                .ToList()[1..];
            return (turns.Select(turn => turn.Job).Median(), turns.Select(turn => turn.Bare).Median());
        }

        var (one, two) = (Medians(1), Medians(2));
        Rig.Show(
            "Two single-core nodes against one",
            $"{two.Job:0.0} s against {one.Job:0.0} s: {one.Job / two.Job:0.00} times"
        );
        Rig.Show(
            "The bare loop on two cores against one",
            $"{two.Bare:0.0} s against {one.Bare:0.0} s: {one.Bare / two.Bare:0.00} times, of which the nodes gain {100 * one.Job / two.Job / (one.Bare / two.Bare):0} %"
        );
    }

    /// <summary>Recordings of one segment leave little but the cost of coordinating them.</summary>
    public static void ManyRecordings(Rig rig)
    {
        var (fewFolder, manyFolder) = (Noise(rig, Few), Noise(rig, Many));
        using var cluster = new NodeCluster(rig, 2);
        cluster.Build(rig.Cohort);
        var real = cluster.Build(rig.Cohort);
        var bytes = rig.StoreBytes / real["recordings"];
        cluster.Build(fewFolder);
        var (few, many) = (cluster.Build(fewFolder), cluster.Build(manyFolder));
        var manifest = new DirectoryInfo(rig[$"store/datasets/{many.Json["dataset"]}"]).GetFiles()[0].Length;
        var again = cluster.Run("rebuild", (string)many.Json["dataset"]!);
        foreach (
            var (what, job) in ((string, ClusterJob)[])
                [
                    ("The public cohort", real),
                    ($"{Few} short recordings", few),
                    ($"{Many} short recordings", many),
                    ("Their rebuild, with nothing changed", again),
                ]
        )
        {
            Rig.Show(
                what,
                $"{job["seconds"]:0.0} s. CPU a recording: seed {1e3 * job.Seed.CpuSeconds / job["recordings"]:0.00} ms, nodes {1e3 * job.Nodes.CpuSeconds / job["recordings"]:0.00} ms. "
                    + $"Peak: seed {job.Seed.PeakMegabytes:0} MB, a node {job.Nodes.PeakMegabytes:0} MB"
            );
        }

        Rig.Show(
            "Stored for one recording",
            $"{bytes / 1e6:0.0} MB of a real one, and {manifest / 1e3 / Many:0.0} kB of manifest"
        );
        Project(real.Nodes.CpuSeconds / real["recordings"], many.Seed.CpuSeconds / Many, bytes, count =>
            few.Seed.PeakMegabytes + (again.Seed.PeakMegabytes - few.Seed.PeakMegabytes) * (count - Few) / (Many - Few)
        );
    }

    /// <summary>Costs are for one recording. The seed is taken to use one core, and never to work while the nodes do, so it is not flattered.</summary>
    private static void Project(double nodeSeconds, double seedSeconds, double bytes, Func<int, double> seedMegabytes)
    {
        foreach (var count in (int[])[1000, 10_000, 100_000])
        {
            var times = ((int[])[1, 5, 20, 100]).Select(nodes =>
                (Nodes: nodes, Seconds: count * (seedSeconds + nodeSeconds / (CoresOfANode * nodes)))
            );
            Rig.Show(
                $"Projected for {count} real recordings",
                $"{count * bytes / 1e9:0} GB, seed {seedMegabytes(count) / 1e3:0.0} GB; "
                    + string.Join(
                        ", ",
                        times.Select(each =>
                            $"{each.Nodes} x {CoresOfANode} cores {each.Seconds:0} s at {count * bytes / each.Seconds / 1e9:0.0} GB/s"
                        )
                    )
            );
        }
    }

    private static string Noise(Rig rig, int count)
    {
        Parallel.For(0, count, subject =>
        {
            var random = new SeededRandom(subject);
            EdfWriter.Write(
                rig.RecordingPath($"noise{count}", subject, subject % 2 == 0, ".edf"),
                new Waveforms(SyntheticOptions.TenTwenty, 128, 640, (_, _, samples) =>
                {
                    foreach (ref var sample in samples)
                        sample = random.NextGaussian(0, 20);
                })
            );
        });
        return rig[$"noise{count}"];
    }
}
