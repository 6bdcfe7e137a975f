using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>A cluster in two network namespaces, whose one link is cut.</summary>
[Collection("cluster")]
public sealed class PartitionTests : IAsyncLifetime
{
    private const string Link = "wire";
    private const string Seeds = "10.77.0.1:4001,10.77.0.2:4002,10.77.0.2:4003";

    private static readonly Side Minority = new($"adhdeeg-a{Environment.ProcessId}", "10.77.0.1");
    private static readonly Side Majority = new($"adhdeeg-b{Environment.ProcessId}", "10.77.0.2");

    private static bool CanPartition => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;

    public async ValueTask InitializeAsync()
    {
        if (!CanPartition)
            return;
        await Ip($"netns add {Minority.Namespace}");
        await Ip($"netns add {Majority.Namespace}");
    }

    public async ValueTask DisposeAsync()
    {
        if (!CanPartition)
            return;
        await Ip($"netns delete {Minority.Namespace}");
        await Ip($"netns delete {Majority.Namespace}");
    }

    [Fact]
    public async Task The_side_with_most_seeds_finishes_the_job_and_the_loser_starts_no_second_coordinator()
    {
        Assert.SkipUnless(CanPartition, "Network namespaces need root on Linux.");
        await Ip($"-n {Minority.Namespace} link add {Link} type veth peer name {Link} netns {Majority.Namespace}");
        await BringUp(Minority);
        await BringUp(Majority);

        using var lab = new Lab();
        var firstSeed = StartNode(lab, Minority, "seed", 4001);
        var secondSeed = StartNode(lab, Majority, "seed", 4002);
        var thirdSeed = StartNode(lab, Majority, "seed", 4003);
        var worker = StartNode(lab, Majority, "preprocess", 4004);
        Child[] nodes = [firstSeed, secondSeed, thirdSeed, worker];
        await Task.WhenAll(nodes.Select(node => node.Says("Ready for work.")));
        await firstSeed.Says("Coordinating");

        var endpoint = $"127.0.0.1:{HttpPort(4002)}";
        var build = Start(lab, Majority, [endpoint, "dataset", "build", .. Workloads.Build(lab), "--wait", "--json"]);
        await Workloads.MidBuild(lab, () => worker.Errors);
        await Ip($"-n {Majority.Namespace} link set {Link} down");

        await firstSeed.Exits(1);
        var restarted = await StartNode(lab, Minority, "seed", 4001, "--join-seconds", "12").Exits(1);
        Assert.Contains("could not join a majority", restarted.Errors, StringComparison.Ordinal);
        await build.Exits(0);
        Assert.Equal(await Workloads.Digest, (string)build.Json["digest"]!);
        Assert.Equal(2, lab.Files("coordinators", "*").Length);
    }

    private static Task<Child> Ip(string arguments) =>
        Child.Run([TestEnvironment.Program("ip"), .. arguments.Split(' ')]);

    private static async Task BringUp(Side side)
    {
        await Ip($"-n {side.Namespace} address add {side.Address}/24 dev {Link}");
        await Ip($"-n {side.Namespace} link set lo up");
        await Ip($"-n {side.Namespace} link set {Link} up");
    }

    private static int HttpPort(int port) => port + 100;

    private static Child Start(Lab lab, Side side, string[] arguments) =>
        lab.Spawn([TestEnvironment.Program("ip"), "netns", "exec", side.Namespace, Lab.Program, .. arguments]);

    private static Child StartNode(Lab lab, Side side, string role, int port, params string[] extra)
    {
        string[] settings =
        [
            $"--host={side.Address}",
            $"--port={port}",
            $"--http-port={HttpPort(port)}",
            $"--seeds={Seeds}",
            $"--data={lab["data"]}",
            "--cores=1",
            "--insecure-remoting",
        ];
        return Start(lab, side, ["node", role, .. settings, .. TestCluster.Impatient, .. extra]);
    }

    private sealed record Side(string Namespace, string Address);
}
