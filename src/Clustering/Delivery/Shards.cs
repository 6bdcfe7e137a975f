using System.Globalization;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// How work is spread: one subject actor for each recording of a plan, and one segment actor for each part.
/// Each of the <see cref="WindowSlots"/> is a shard. Nodes have equal shares of the shards, so they have equal shares
/// of the work in flight, and a build waits for no more shards to be placed than its window has slots.
/// </summary>
public sealed class Shards(int count) : IMessageExtractor
{
    public const string Subjects = "subjects",
        Segments = "segments";

    /// <summary>Slots beyond this many share shards. It must be the same on every node.</summary>
    public const int Count = 256;

    public string? EntityId(object message) =>
        message switch
        {
            IWork work => EntityOf(work),
            WithdrawWork withdrawal => withdrawal.Entity,
            _ => null,
        };

    public object EntityMessage(object message) => message;

    public string ShardId(string entityId, object? messageHint = null)
    {
        var slot = int.Parse(entityId.AsSpan(0, entityId.IndexOf('-')), CultureInfo.InvariantCulture);
        return $"{slot % count}";
    }

    public string? ShardId(object message) => EntityId(message) is { } entityId ? ShardId(entityId, message) : null;

    /// <summary>Hosts the entities of one type on a preprocess node.</summary>
    public static IActorRef Host(Node node, string type, Props entity)
    {
        // Work is sent again until it is done, so entities need not be remembered. Each stops itself when it is done.
        var settings = ClusterShardingSettings
            .Create(node.System)
            .WithRole(Roles.Preprocess)
            .WithStateStoreMode(StateStoreMode.DData)
            .WithRememberEntities(false)
            .WithPassivateIdleAfter(TimeSpan.Zero);
        var sharding = ClusterSharding.Get(node.System);
        var allocation = new ShuffledRebalancing(sharding.DefaultShardAllocationStrategy(settings));
        return sharding.Start(type, entity, settings, For(node), allocation, PoisonPill.Instance);
    }

    /// <summary>The way to the entities of one type, from any node.</summary>
    public static IActorRef Reach(Node node, string type) =>
        node.Has(Roles.Preprocess)
            ? ClusterSharding.Get(node.System).ShardRegion(type)
            : ClusterSharding.Get(node.System).StartProxy(type, Roles.Preprocess, For(node));

    internal static string EntityOf(IWork work) =>
        work is ExtractPart part ? $"{IdOfRecording(work)}-{part.Part}" : IdOfRecording(work);

    private static string IdOfRecording(IWork work) => $"{work.Slot}-{work.Plan.Replace('/', '-')}-{work.Recording}";

    private static Shards For(Node node) => new(node.Options.Embedded ? 1 : Count);
}
