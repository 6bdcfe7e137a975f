namespace AdhdEeg.Benchmarks;

/// <summary>
/// How much a build gains from more cores, and from more nodes. Every process is fresh, so its compiling counts.
/// </summary>
internal static class ScalingBenchmarks
{
    private const double LeastSeconds = 60;

    /// <summary>A little over the least, since part of a short job's time does not grow with its cohort.</summary>
    private const double AimedSeconds = 70;

    private static readonly int[] NodeCounts = [1, 2, 4, 7];

    /// <summary>Two nodes and a seed of two cores each need six. A smaller machine gives each one core.</summary>
    private static int CoresOfANode => MachineCores.Count >= 6 ? 2 : 1;

    public static void Run(Rig rig)
    {
        Rig.Show("This machine", $"{MachineCores.Count} cores, on {MachineCores.PhysicalCount} physical ones");
        var (cohort, oneNode) = GrowCohort(rig);
        Rig.Show("The cohort", $"{oneNode["recordings"]} recordings, {rig.StoreBytes / 1e9:0.0} GB in the store");

        CompareNodes(rig, cohort, oneNode);
        CompareCores(rig, cohort);
    }

    /// <summary>Multiplies the public cohort until its build takes one node long enough.</summary>
    private static (string Cohort, ClusterJob OneNode) GrowCohort(Rig rig)
    {
        var copies = 1;
        while (true)
        {
            var cohort = CohortCopies.Write(rig, copies);
            var job = BuildOnNodes(rig, cohort, nodes: 1);
            if (job["seconds"] >= LeastSeconds)
                return (cohort, job);
            copies = (int)Math.Ceiling(copies * AimedSeconds / job["seconds"]);
        }
    }

    private static void CompareNodes(Rig rig, string cohort, ClusterJob oneNode)
    {
        // Two nodes are always tried, even where that leaves no core for the seed.
        var mostNodes = Math.Max(2, MachineCores.Count / CoresOfANode - 1);
        foreach (var nodes in NodeCounts.Where(count => count <= mostNodes))
        {
            var job = nodes == 1 ? oneNode : BuildOnNodes(rig, cohort, nodes);
            Rig.Show(
                $"Fresh nodes: {nodes} x {CoresOfANode} cores",
                $"{Gain(oneNode["seconds"], job["seconds"], nodes)}. "
                    + $"CPU: nodes {job.Nodes.CpuSeconds:0.0} s, seed {job.Seed.CpuSeconds:0.0} s"
            );
        }
    }

    private static void CompareCores(Rig rig, string cohort)
    {
        Measured? fewest = null;
        for (var cores = CoresOfANode; cores <= MachineCores.Count; cores *= 2)
        {
            var build = BuildInOneProcess(rig, cohort, cores);
            fewest ??= build;
            Rig.Show(
                $"One process: {cores} cores",
                $"{Gain(fewest["seconds"], build["seconds"], cores / CoresOfANode)}. "
                    + $"CPU {build.CpuSeconds:0.0} s, peak {build.PeakMegabytes:0} MB"
            );
        }
    }

    /// <summary>The nodes have the first cores, and the seed has the last.</summary>
    private static ClusterJob BuildOnNodes(Rig rig, string cohort, int nodes)
    {
        using var cluster = new NodeCluster(rig, nodes, CoresOfANode);
        foreach (var (index, node) in cluster.ProcessIds("preprocess").Index())
            MachineCores.Hold(node, first: index * CoresOfANode, CoresOfANode);
        MachineCores.Hold(cluster.ProcessIds("seed").Single(), first: MachineCores.Count - CoresOfANode, CoresOfANode);
        return cluster.Build(cohort);
    }

    private static Measured BuildInOneProcess(Rig rig, string cohort, int cores)
    {
        rig.Remove("store");
        string[] build = [Rig.Program, "build", cohort, "--store", rig["store"], "--json"];
        return Measured.Run([.. MachineCores.Prefix(cores), .. build]);
    }

    /// <param name="growth">How many times the cores of the first size this one has.</param>
    private static string Gain(double firstSeconds, double seconds, int growth)
    {
        var speedUp = firstSeconds / seconds;
        return $"{seconds:0.0} s: {speedUp:0.00} times, {100 * speedUp / growth:0} % of linear";
    }
}
