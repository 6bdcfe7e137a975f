using System.Net;
using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

/// <summary>Seeds that leave one by one must not leave a second cluster behind.</summary>
[Collection("quiet cluster")]
public sealed class MajorityTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task The_last_of_three_seeds_starts_no_job_and_exits_once_the_others_have_a_cluster_of_their_own()
    {
        var cluster = new TestCluster(_lab, seeds: 3);
        TestNode[] seeds = [cluster.Seed(0), cluster.Seed(1), cluster.Seed(2)];
        await TestCluster.Ready(seeds);
        var last = seeds[2];
        foreach (var seed in seeds[..2])
        {
            await seed.Process.Signal("TERM");
            await seed.Process.Exits(0);
        }

        await last.Process.Says("This seed sees 1 of the 2 seeds that make a majority.");
        await AssertRefusesWork(last);

        await last.Process.Signal("STOP");
        await TestCluster.Ready(cluster.Seed(0), cluster.Seed(1));
        await last.Process.Signal("CONT");
        await last.Process.Says("Another cluster's coordinator has taken over this store");
        await last.Process.Exits(1);

        var rejoined = cluster.Seed(2);
        await rejoined.Ready();
        var shown = await _lab.Json(rejoined.Endpoint, "cluster", "show");
        Assert.Equal(3, shown["members"]!.AsArray().Count);
        await _lab.Json(rejoined.Endpoint, "dataset", "prune", "--wait");
    }

    private async Task AssertRefusesWork(TestNode seed)
    {
        using var ready = await TestNode.Http.GetAsync($"http://{seed.Endpoint}/health/ready");
        using var noArguments = new StringContent("{}", null, "application/json");
        using var prune = await TestNode.Http.PostAsync($"http://{seed.Endpoint}/commands/dataset/prune", noArguments);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, ready.StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, prune.StatusCode);
        Assert.Equal(0, seed.Metric("ready"));
        Assert.Empty(_lab.Store.Folders("jobs"));
    }
}
