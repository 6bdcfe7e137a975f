using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Util;
using Allocations = System.Collections.Immutable.IImmutableDictionary<
    Akka.Actor.IActorRef,
    System.Collections.Immutable.IImmutableList<string>
>;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// Has Akka's strategy move a mixed choice of a node's shards, and not its oldest. A cluster that was once larger has
/// more shards than its window uses. The oldest are those in use, so a node that joined would get all the work.
/// </summary>
internal sealed class ShuffledRebalancing(IShardAllocationStrategy leastShards)
    : IActorSystemDependentAllocationStrategy
{
    public void Start(ActorSystem system) => (leastShards as IActorSystemDependentAllocationStrategy)?.Start(system);

    public Task<IActorRef> AllocateShard(IActorRef requester, string shardId, Allocations currentShardAllocations) =>
        leastShards.AllocateShard(requester, shardId, currentShardAllocations);

    public Task<IImmutableSet<string>> Rebalance(
        Allocations currentShardAllocations,
        IImmutableSet<string> rebalanceInProgress
    )
    {
        var shuffled = currentShardAllocations.ToImmutableDictionary(
            region => region.Key,
            region => Shuffle(region.Value)
        );
        return leastShards.Rebalance(shuffled, rebalanceInProgress);
    }

    private static IImmutableList<string> Shuffle(IImmutableList<string> shards) =>
        [.. shards.OrderBy(MurmurHash.StringHash)];
}
