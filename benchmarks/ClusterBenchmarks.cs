using AdhdEeg.Recordings.Synthetic;
using AdhdEeg.Signal;

namespace AdhdEeg.Benchmarks;

/// <summary>
/// Builds on a real seed and real nodes. Each cluster has built something before it is timed, so its code is compiled.
/// </summary>
internal static class ClusterBenchmarks
{
    private const int Few = 1000;
    private const int Many = 10_000;
    private const int CoresOfANode = 2;

    private static readonly int[] ProjectedRecordings = [1000, 10_000, 100_000];

    /// <summary>
    /// The seconds of one build by the number of nodes, from the only run on that many: see "Sizing a cluster" in
    /// docs/performance.md. Replace them with those of <c>scaling</c> on a machine of 16 cores.
    /// </summary>
    private static readonly SortedDictionary<int, double> MeasuredSeconds = new()
    {
        [1] = 15.2,
        [2] = 12.1,
        [4] = 7.1,
        [7] = 6.8,
    };

    public static void TwoNodes(Rig rig)
    {
        var one = TakeTurns(rig, nodes: 1);
        var two = TakeTurns(rig, nodes: 2);
        var jobGain = one.MedianJob / two.MedianJob;
        var bareGain = one.MedianBare / two.MedianBare;
        Rig.Show(
            "Two single-core nodes against one",
            $"{two.MedianJob:0.0} s against {one.MedianJob:0.0} s: {jobGain:0.00} times"
        );
        Rig.Show(
            "The bare loop on two cores against one",
            $"{two.MedianBare:0.0} s against {one.MedianBare:0.0} s: {bareGain:0.00} times, "
                + $"of which the nodes gain {100 * jobGain / bareGain:0} %"
        );
    }

    /// <summary>Recordings of one segment leave little but the cost of coordinating them.</summary>
    public static void ManyRecordings(Rig rig)
    {
        var fewFolder = WriteNoise(rig, Few);
        var manyFolder = WriteNoise(rig, Many);
        using var cluster = new NodeCluster(rig, 2);
        cluster.Build(rig.Cohort);
        var real = cluster.Build(rig.Cohort);
        var bytesEach = rig.StoreBytes / real["recordings"];

        cluster.Build(fewFolder);
        var few = cluster.Build(fewFolder);
        var many = cluster.Build(manyFolder);
        var dataset = (string)many.Json["dataset"]!;
        var manifestBytes = new DirectoryInfo(rig[$"store/datasets/{dataset}"]).GetFiles()[0].Length;
        var rebuild = cluster.Run("rebuild", dataset);

        Show("The public cohort", real);
        Show($"{Few} short recordings", few);
        Show($"{Many} short recordings", many);
        Show("Their rebuild, with nothing changed", rebuild);
        Rig.Show(
            "Stored for one recording",
            $"{bytesEach / 1e6:0.0} MB of a real one, and {manifestBytes / 1e3 / Many:0.0} kB of manifest"
        );

        var cost = new RecordingCost(
            NodeSeconds: real.Nodes.CpuSeconds / real["recordings"],
            SeedSeconds: many.Seed.CpuSeconds / Many,
            SeedMegabytes: (rebuild.Seed.PeakMegabytes - few.Seed.PeakMegabytes) / (Many - Few),
            Bytes: bytesEach
        );
        foreach (var recordings in ProjectedRecordings)
            ShowProjection(recordings, cost, few.Seed.PeakMegabytes);
    }

    private static Turns TakeTurns(Rig rig, int nodes)
    {
        using var cluster = new NodeCluster(rig, nodes);
        return Turns.Take(3, job: () => cluster.Build(rig.Cohort)["seconds"], bare: () => BareLoop.Seconds(rig, nodes));
    }

    private static void Show(string what, ClusterJob job)
    {
        var seedMilliseconds = 1e3 * job.Seed.CpuSeconds / job["recordings"];
        var nodeMilliseconds = 1e3 * job.Nodes.CpuSeconds / job["recordings"];
        Rig.Show(
            what,
            $"{job["seconds"]:0.0} s. "
                + $"CPU a recording: seed {seedMilliseconds:0.00} ms, nodes {nodeMilliseconds:0.00} ms. "
                + $"Peak: seed {job.Seed.PeakMegabytes:0} MB, a node {job.Nodes.PeakMegabytes:0} MB"
        );
    }

    /// <summary>
    /// Each time is a range: from nodes that gain linearly, to nodes that gain only what has been measured.
    /// The seed uses one core here, and never works while the nodes do.
    /// </summary>
    private static void ShowProjection(int recordings, RecordingCost cost, double seedMegabytesForFew)
    {
        var gigabytes = recordings * cost.Bytes / 1e9;
        var seedMegabytes = seedMegabytesForFew + cost.SeedMegabytes * (recordings - Few);
        double LinearSeconds(int nodes) => recordings * (cost.SeedSeconds + cost.NodeSeconds / (CoresOfANode * nodes));

        var times = new List<string>();
        foreach (var (nodes, measured) in MeasuredSeconds)
        {
            var least = LinearSeconds(nodes);
            var most = LinearSeconds(1) * measured / MeasuredSeconds[1];
            times.Add($"{nodes} x {CoresOfANode} cores {least:0} to {most:0} s at up to {gigabytes / least:0.0} GB/s");
        }

        Rig.Show(
            $"Projected for {recordings} real recordings",
            $"{gigabytes:0} GB, seed {seedMegabytes / 1e3:0.0} GB; {string.Join(", ", times)}"
        );
    }

    /// <summary>Writes a cohort whose recordings are one segment of white noise, and returns its folder.</summary>
    private static string WriteNoise(Rig rig, int count)
    {
        var folder = $"noise{count}";
        Parallel.For(0, count, subject =>
            EdfWriter.Write(rig.RecordingPath(folder, subject, adhd: subject % 2 == 0, ".edf"), Noise(subject))
        );
        return rig[folder];
    }

    private static Waveforms Noise(int seed)
    {
        var random = new SeededRandom(seed);
        void Fill(int channel, long start, Span<double> samples)
        {
            foreach (ref var sample in samples)
                sample = random.NextGaussian(0, 20);
        }

        return new Waveforms(SyntheticOptions.TenTwenty, Rig.CohortRateHz, Rig.SegmentSamples, Fill);
    }

    /// <summary>What one more recording adds to a build.</summary>
    private sealed record RecordingCost(double NodeSeconds, double SeedSeconds, double SeedMegabytes, double Bytes);
}
