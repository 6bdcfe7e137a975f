using System.Diagnostics;
using System.Text.Json.Nodes;

namespace AdhdEeg.Benchmarks;

/// <summary>A job on a cluster: its result, and what it cost the seed and the preprocess nodes.</summary>
internal sealed record ClusterJob(JsonNode Json, Cost Seed, Cost Nodes)
{
    public double this[string key] => (double)Json[key]!;
}

/// <summary>One seed and preprocess nodes, as separate processes on a store of their own.</summary>
internal sealed class NodeCluster : IDisposable
{
    private static readonly string[] BuiltFolders = ["surveys", "arrays", "prepared", "datasets"];

    private readonly Rig _rig;
    private readonly Process _up;

    /// <summary>What <c>up</c> prints when it is ready: its endpoint and its nodes.</summary>
    private readonly JsonNode _description;

    /// <param name="ownCores">
    /// The cores that each process is told its machine has. With null, each sees them all and computes on one.
    /// </param>
    public NodeCluster(Rig rig, int nodes, int? ownCores = null)
    {
        _rig = rig;
        rig.Remove("store");
        string[] layout = ["--preprocess", $"{nodes}", "--cores", $"{ownCores ?? 1}", "--trainers", "0"];
        string[] folders = ["--data", rig.Cohort, "--data", rig[""], "--store", rig["store"]];
        var start = new ProcessStartInfo(Rig.Program, ["up", .. layout, .. folders, "--json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (ownCores is not null)
            start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{ownCores}";

        _up = Process.Start(start)!;
        _up.BeginErrorReadLine();
        var line = _up.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The cluster did not start.");
        _description = JsonNode.Parse(line)!;
    }

    public IEnumerable<int> ProcessIds(string role) =>
        _description["nodes"]!
            .AsArray()
            .Where(node => (string)node!["role"]! == role)
            .Select(node => (int)node!["pid"]!);

    /// <summary>A build with nothing stored to reuse.</summary>
    public ClusterJob Build(string cohort)
    {
        foreach (var folder in BuiltFolders)
            _rig.Remove($"store/{folder}");
        return Run("build", cohort);
    }

    /// <summary>Runs a command of the <c>dataset</c> palette to its end.</summary>
    public ClusterJob Run(string command, string argument)
    {
        var seedBefore = CostSoFar("seed");
        var nodesBefore = CostSoFar("preprocess");
        var endpoint = (string)_description["endpoint"]!;
        var job = Measured.Run(Rig.Program, endpoint, "dataset", command, argument, "--wait", "--json");
        return new ClusterJob(
            job.Json,
            CostSoFar("seed").Since(seedBefore),
            CostSoFar("preprocess").Since(nodesBefore)
        );
    }

    public void Dispose()
    {
        _up.Kill(entireProcessTree: true);
        _up.WaitForExit();
        _up.Dispose();
    }

    private Cost CostSoFar(string role)
    {
        var cost = Cost.None;
        foreach (var processId in ProcessIds(role))
        {
            using var process = Process.GetProcessById(processId);
            cost = cost.Plus(Cost.Read(process));
        }

        return cost;
    }
}
