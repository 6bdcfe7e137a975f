using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// How work is spread: one subject actor for each recording of a plan, and one segment actor for each part.
/// </summary>
public sealed class Shards(int count) : HashCodeMessageExtractor(count)
{
    public const string Subjects = "subjects",
        Segments = "segments";

    /// <summary>It must be the same on every node.</summary>
    public const int Count = 256;

    public override string? EntityId(object message) =>
        message switch
        {
            ExtractPart work => $"{IdOfRecording(work)}-{work.Part}",
            IWork work => IdOfRecording(work),
            _ => null,
        };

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
        return ClusterSharding.Get(node.System).Start(type, entity, settings, For(node));
    }

    /// <summary>The way to the entities of one type, from any node.</summary>
    public static IActorRef Reach(Node node, string type) =>
        node.Has(Roles.Preprocess)
            ? ClusterSharding.Get(node.System).ShardRegion(type)
            : ClusterSharding.Get(node.System).StartProxy(type, Roles.Preprocess, For(node));

    private static string IdOfRecording(IWork work) => $"{work.Plan.Replace('/', '-')}-{work.Recording}";

    private static Shards For(Node node) => new(node.Options.Embedded ? 1 : Count);
}
