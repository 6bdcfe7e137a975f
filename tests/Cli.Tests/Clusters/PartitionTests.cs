using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

[Collection("cluster")]
public sealed class PartitionTests : IAsyncLifetime
{
    private readonly string _minority = $"adhdeeg-a{Environment.ProcessId}",
        _majority = $"adhdeeg-b{Environment.ProcessId}";
    private string? _ip;

    public async ValueTask InitializeAsync()
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
            return;
        _ip = TestEnvironment.Program("ip");
        foreach (var side in (string[])[_minority, _majority])
            await Child.Run(_ip, "netns", "add", side);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var side in _ip is null ? [] : (string[])[_minority, _majority])
            await Child.Run(_ip!, "netns", "delete", side);
    }

    [Fact]
    public async Task The_side_with_most_seeds_finishes_the_job_and_the_loser_starts_no_second_coordinator()
    {
        Assert.SkipWhen(_ip is null, "Network namespaces need root on Linux.");
        await Child.Run(
            _ip,
            "-n",
            _minority,
            "link",
            "add",
            "wire",
            "type",
            "veth",
            "peer",
            "name",
            "wire",
            "netns",
            _majority
        );
        foreach (var (side, address) in new[] { (_minority, "10.77.0.1/24"), (_majority, "10.77.0.2/24") })
        {
            await Child.Run(_ip, "-n", side, "address", "add", address, "dev", "wire");
            foreach (var link in (string[])["lo", "wire"])
                await Child.Run(_ip, "-n", side, "link", "set", link, "up");
        }

        using var lab = new Lab();
        Child On(string side, params string[] arguments) =>
            lab.Spawn([_ip, "netns", "exec", side, Lab.Program, .. arguments]);
        Child Node(string side, string role, int port, params string[] own) =>
            On(
                side,
                [
                    "node",
                    role,
                    "--host",
                    side == _minority ? "10.77.0.1" : "10.77.0.2",
                    "--port",
                    $"{port}",
                    "--http-port",
                    $"{port + 100}",
                    "--seeds",
                    "10.77.0.1:4001,10.77.0.2:4002,10.77.0.2:4003",
                    "--insecure-remoting",
                    "--data",
                    lab["data"],
                    .. TestCluster.Impatient,
                    .. own,
                ]
            );

        Child[] nodes =
        [
            Node(_minority, "seed", 4001),
            Node(_majority, "seed", 4002),
            Node(_majority, "seed", 4003),
            Node(_majority, "preprocess", 4004),
        ];
        await Task.WhenAll(nodes.Select(node => node.Says("Ready for work.")));
        await nodes[0].Says("Coordinating");
        var build = On(_majority, ["127.0.0.1:4102", "dataset", "build", .. Workloads.Build(lab), "--wait", "--json"]);
        await Workloads.MidBuild(lab, () => nodes[3].Errors);
        await Child.Run(_ip, "-n", _majority, "link", "set", "wire", "down");

        await nodes[0].Exits(1);
        var again = await Node(_minority, "seed", 4001, "--join-seconds", "12").Exits(1);
        Assert.Contains("could not join a majority", again.Errors, StringComparison.Ordinal);
        Assert.Equal(await Workloads.Digest, (string)(await build.Exits(0)).Json["digest"]!);
        Assert.Equal(2, lab.Files("coordinators", "*").Length);
    }
}
