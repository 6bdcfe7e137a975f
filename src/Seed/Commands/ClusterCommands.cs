using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Listings;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands about nodes and shards.</summary>
internal static class ClusterCommands
{
    /// <summary>How long a shard region waits for the others' counts, and how long we wait for that region.</summary>
    private static readonly TimeSpan RegionPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan StatsPatience = TimeSpan.FromSeconds(5);

    private static readonly CommandArgument NodeAddress = CommandArgument.Target(
        "address",
        "The node, as cluster show gives it, or as HOST:PORT."
    );

    public static CommandDefinition Show => new("cluster", "show", "Lists the nodes.", [], ListNodes);

    public static CommandDefinition Leave =>
        new("cluster", "leave", "Has a node hand over its work and leave.", [NodeAddress], AskToLeave);

    public static CommandDefinition Down => new("cluster", "down", "Removes a node at once.", [NodeAddress], MarkDown);

    public static CommandDefinition ShardingStats =>
        new(
            "cluster-sharding",
            "stats",
            "Counts the shards and the busy actors on each preprocess node.",
            [],
            CountShards
        );

    private static Cluster ClusterOf(CommandCall call) => Cluster.Get(call.Node.System);

    private static Task<CommandReply> ListNodes(CommandCall call)
    {
        var state = ClusterOf(call).State;
        var members = NodeListing.All(state);
        var text = members.Count > 0 ? ReplyText.Table(members.Select(Row)) : call.Node.Unready;
        var outcome = ReplyText.Done(text ?? "", new { members, Leader = state.Leader?.ToString() });
        var warnings = call.Node.SeedShortage is { } shortage ? [shortage] : Array.Empty<string>();
        return Task.FromResult(new CommandReply(outcome with { Warnings = warnings }));
    }

    private static string[] Row(NodeListing member) =>
        [member.Address, string.Join('+', member.Roles), member.Status, member.Remark()];

    private static Task<CommandReply> AskToLeave(CommandCall call)
    {
        var node = NamedNode(call);
        ClusterOf(call).Leave(node);
        return Task.FromResult(CommandReply.Of($"{node} is leaving.", new { Address = node.ToString() }));
    }

    private static Task<CommandReply> MarkDown(CommandCall call)
    {
        var node = NamedNode(call);
        ClusterOf(call).Down(node);
        return Task.FromResult(CommandReply.Of($"{node} is marked down.", new { Address = node.ToString() }));
    }

    private static Address NamedNode(CommandCall call)
    {
        var named = call.Required(NodeAddress);
        var nodes = ClusterOf(call).State.Members.Select(member => member.Address);
        return nodes.FirstOrDefault(node => node.ToString() == named || $"{node.Host}:{node.Port}" == named)
            ?? throw new InputException(named, "the cluster has no such node. See cluster show.");
    }

    private static async Task<CommandReply> CountShards(CommandCall call)
    {
        List<RegionEntry> regions = [];
        if (ClusterOf(call).State.Members.Any(member => member.HasRole(Roles.Preprocess)))
        {
            var byType = await Task.WhenAll(Regions(call, Shards.Subjects), Regions(call, Shards.Segments));
            regions.AddRange(byType.SelectMany(entries => entries));
        }

        var text = regions.Count == 0 ? "The cluster has no preprocess node." : ReplyText.Table(regions.Select(Row));
        return CommandReply.Of(text, new { regions });
    }

    private static string[] Row(RegionEntry region) =>
        [region.Type, region.Address, $"{region.Shards} shards", $"{region.Entities} actors"];

    /// <summary>The regions of one type of entity: one on each preprocess node.</summary>
    private static async Task<List<RegionEntry>> Regions(CommandCall call, string type)
    {
        var question = new GetClusterShardingStats(RegionPatience);
        var region = Shards.Reach(call.Node, type);
        var answer = await region.Ask<ClusterShardingStats>(question, StatsPatience, call.Cancellation);

        List<RegionEntry> entries = [];
        foreach (var (address, counts) in answer.Regions)
            entries.Add(new RegionEntry(type, address.ToString(), counts.Stats.Count, counts.Stats.Values.Sum()));
        return entries;
    }

    /// <summary>Its properties are keys of the JSON.</summary>
    private sealed record RegionEntry(string Type, string Address, int Shards, int Entities);
}
