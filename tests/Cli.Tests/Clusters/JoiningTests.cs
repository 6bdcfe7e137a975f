using AdhdEeg.Cli.Tests.Harness;

namespace AdhdEeg.Cli.Tests.Clusters;

[Collection("cluster")]
public sealed class JoiningTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public async Task A_node_that_starts_before_its_seed_joins_without_a_warning()
    {
        var cluster = new TestCluster(_lab, 1, "--join-seconds", "600");
        var early = cluster.Start("preprocess", "--log-level", "Debug");
        await early.Process.Says("Tried to associate with unreachable remote address");
        await early.Process.Says("Couldn't join seed nodes");

        var seed = cluster.Seed();
        await TestCluster.Ready(seed, early);

        NodeLog.AssertNoWarning(early.Process.Errors);
        NodeLog.AssertNoWarning(seed.Process.Errors);
    }

    [Fact]
    public async Task A_node_whose_seed_never_starts_names_it_in_one_warning_and_then_exits()
    {
        var cluster = new TestCluster(_lab, 1, "--join-seconds", "8");
        var alone = await cluster.Start("preprocess").Process.Exits(1);

        var waited = $"waited 2 seconds to join. Check that its seeds are running: {cluster.SeedAddress}.";
        var warnings = NodeLog.Warnings(alone.Errors);
        Assert.Contains(waited, warnings[0], StringComparison.Ordinal);
        Assert.Contains("could not join", warnings[1], StringComparison.Ordinal);
    }
}
