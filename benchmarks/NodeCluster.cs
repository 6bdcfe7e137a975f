using System.Diagnostics;
using System.Text.Json.Nodes;

namespace AdhdEeg.Benchmarks;

/// <summary>What one role's processes spent on a job, and the most memory that any of them has held.</summary>
internal sealed record RoleCost(double CpuSeconds, double PeakMegabytes);

/// <summary>A job on a cluster: its own time, and what it cost the seed and the preprocess nodes.</summary>
internal sealed record ClusterJob(JsonNode Json, RoleCost Seed, RoleCost Nodes)
{
    public double this[string key] => (double)Json[key]!;
}

/// <summary>One seed and single-core preprocess nodes, as separate processes on a store of their own.</summary>
internal sealed class NodeCluster : IDisposable
{
    private readonly Rig _rig;
    private readonly Process _up;
    private readonly JsonNode _ready;

    public NodeCluster(Rig rig, int nodes)
    {
        (_rig = rig).Remove("store");
        string[] arguments =
        [
            "up",
            "--preprocess",
            $"{nodes}",
            "--cores",
            "1",
            "--trainers",
            "0",
            "--data",
            rig.Cohort,
            "--data",
            rig[""],
            "--store",
            rig["store"],
            "--json",
        ];
        _up = Process.Start(
            new ProcessStartInfo(Rig.Program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        _up.BeginErrorReadLine();
        _ready = JsonNode.Parse(
            _up.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The cluster did not start.")
        )!;
    }

    /// <summary>A build with nothing stored to reuse.</summary>
    public ClusterJob Build(string cohort)
    {
        foreach (var folder in (string[])["surveys", "arrays", "prepared", "datasets"])
            _rig.Remove($"store/{folder}");
        return Run("build", cohort);
    }

    public ClusterJob Run(string command, string subject)
    {
        var (seed, nodes) = (CostOf("seed"), CostOf("preprocess"));
        var json = Rig.Run(
            Rig.Program,
            (string)_ready["endpoint"]!,
            "dataset",
            command,
            subject,
            "--wait",
            "--json"
        ).Json;
        RoleCost Since(RoleCost before, RoleCost now) => now with { CpuSeconds = now.CpuSeconds - before.CpuSeconds };
        return new ClusterJob(json, Since(seed, CostOf("seed")), Since(nodes, CostOf("preprocess")));
    }

    public void Dispose()
    {
        _up.Kill(entireProcessTree: true);
        _up.WaitForExit();
        _up.Dispose();
    }

    private RoleCost CostOf(string role) =>
        _ready["nodes"]!
            .AsArray()
            .Where(node => (string)node!["role"]! == role)
            .Aggregate(new RoleCost(0, 0), (cost, node) =>
            {
                using var process = Process.GetProcessById((int)node!["pid"]!);
                return new RoleCost(
                    cost.CpuSeconds + process.TotalProcessorTime.TotalSeconds,
                    Math.Max(cost.PeakMegabytes, process.PeakWorkingSet64 / 1e6)
                );
            });
}
