using System.Net;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>Nodes start in any order, and say what they wait for only when the wait is long.</summary>
[Collection("quiet cluster")]
public sealed class JoiningTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_node_that_starts_before_its_seed_joins_without_a_warning_and_leaves_alone()
    {
        var cluster = new TestCluster(_lab, 1, "--join-seconds", "600");
        var early = cluster.Start("preprocess", "--log-level", "Debug");
        await early.Process.Says("Tried to associate with unreachable remote address");
        await early.Process.Says("Couldn't join seed nodes");
        await AssertLiveButNotReady(early);

        var seed = cluster.Seed();
        await TestCluster.Ready(seed, early);
        Assert.Equal("ready\n", await TestNode.Http.GetStringAsync($"http://{early.Endpoint}/health/ready"));

        NodeLog.AssertNoWarning(early.Process.Errors);
        NodeLog.AssertNoWarning(seed.Process.Errors);

        await early.Process.Signal("TERM");
        await early.Process.Exits(0);
        await seed.SeesLeave(early);
        Assert.DoesNotContain($"{seed.Address} has left", early.Process.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_node_whose_seed_never_starts_names_it_in_one_warning_and_then_exits()
    {
        var cluster = new TestCluster(_lab, 1, "--join-seconds", "8");
        var alone = await cluster.Start("preprocess").Process.Exits(1);

        var advice = $"Check that its seed is running, at {cluster.SeedAddress(0)}.";
        var gaveUp = $"could not join a majority of the seeds. {advice}";
        Assert.Collection(
            NodeLog.Warnings(alone.Errors),
            line => Assert.EndsWith($"waited 2 seconds to join. {advice}", line, StringComparison.Ordinal),
            line => Assert.Contains(gaveUp, line, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_seed_waits_for_a_majority_and_then_names_the_seed_that_is_still_absent()
    {
        var cluster = new TestCluster(_lab, 3, "--join-seconds", "60");
        var first = cluster.Seed(0);
        await first.Process.Says("Check that 2 or more of its seeds are running");

        var second = cluster.Seed(1);
        await TestCluster.Ready(first, second);

        await first.Process.Says($"The seed at {cluster.SeedAddress(2)} is not in the cluster.");
        Assert.Equal(2, NodeLog.Warnings(first.Process.Errors).Count);
    }

    [Fact]
    public async Task Nodes_whose_last_seed_is_stopped_exit_so_that_they_can_join_its_new_cluster()
    {
        var cluster = new TestCluster(_lab);
        var seed = cluster.Seed();
        TestNode[] workers = [cluster.Start("preprocess"), cluster.Start("preprocess")];
        await TestCluster.Ready([seed, .. workers]);

        await seed.Process.Signal("TERM");
        await seed.Process.Exits(0);

        // The seed can take its port again at once.
        var restarted = cluster.Seed();
        foreach (var worker in workers)
        {
            await worker.Process.Says("The last seed has left the cluster.");
            await worker.Process.Exits(1);
        }

        await TestCluster.Ready(restarted, cluster.Start("preprocess"));
    }

    [Fact]
    public async Task A_second_node_on_the_same_port_does_not_start()
    {
        var cluster = new TestCluster(_lab);
        await cluster.Seed().Ready();

        var second = cluster.Seed(0, $"--http-port={TestCluster.FreePort()}");

        await second.Process.Says("The node cannot start");
        await second.Process.Exits(1);
        Assert.Single(_lab.Files("coordinators", "*"));
    }

    private static async Task AssertLiveButNotReady(TestNode node)
    {
        Assert.Equal("live\n", await TestNode.Http.GetStringAsync($"http://{node.Endpoint}/health/live"));
        using var ready = await TestNode.Http.GetAsync($"http://{node.Endpoint}/health/ready");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, ready.StatusCode);
        Assert.Equal(
            "This node is not up in a cluster. It needs 1 of the seeds.\n",
            await ready.Content.ReadAsStringAsync()
        );
    }
}
