using System.Collections.Immutable;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Clustering.Hosting;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Clustering.Tests.Delivery;

public class ShuffledRebalancingTests
{
    /// <summary>That of two nodes with four cores each.</summary>
    private const int Window = 36;

    [Fact]
    public async Task A_node_that_joins_a_cluster_which_was_once_larger_gets_about_half_of_the_slots_in_use()
    {
        using var folder = new TempFolder();
        var builder = new NodeBuilder(NodeOptions.ForEmbedded(folder.Path), NullLoggerFactory.Instance);
        using var host = builder.AddRole(Roles.Seed).Build();
        await host.StartAsync(TestContext.Current.CancellationToken);
        var system = builder.Node.System;
        while (!Cluster.Get(system).State.Members.Any(member => member.Status == MemberStatus.Up))
            await Task.Delay(10, TestContext.Current.CancellationToken);

        var strategy = new ShuffledRebalancing(ShardAllocationStrategy.LeastShardAllocationStrategy(Shards.Count, 1));
        strategy.Start(system);
        var everyShard = Enumerable.Range(0, Shards.Count).Select(shard => $"{shard}");
        var regions = ImmutableDictionary<IActorRef, IImmutableList<string>>
            .Empty.Add(system.ActorOf(Props.Empty, "old"), [.. everyShard])
            .Add(system.ActorOf(Props.Empty, "joined"), []);

        var moved = await strategy.Rebalance(regions, ImmutableHashSet<string>.Empty);

        Assert.Equal(Shards.Count / 2, moved.Count);
        Assert.InRange(everyShard.Take(Window).Count(moved.Contains), Window / 3, 2 * Window / 3);
    }
}
