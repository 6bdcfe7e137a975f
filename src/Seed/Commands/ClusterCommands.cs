using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Jobs;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands about membership and shards.</summary>
internal static class ClusterCommands
{
    private static readonly CommandArgument Address = new(
        "address",
        "The node, as cluster show gives it, or as HOST:PORT."
    )
    {
        Required = true,
        Positional = true,
    };

    public static IEnumerable<CommandDefinition> All =>
        [
            new("cluster", "show", "Lists the nodes.", [], Show),
            new("cluster", "leave", "Has a node hand over its work and leave.", [Address], call =>
                Remove(call, "is leaving", (cluster, address) => cluster.Leave(address))
            ),
            new("cluster", "down", "Removes a node at once.", [Address], call =>
                Remove(call, "is marked down", (cluster, address) => cluster.Down(address))
            ),
            new(
                "cluster-sharding",
                "stats",
                "Counts the shards and the busy actors on each preprocess node.",
                [],
                Stats
            ),
        ];

    private static Task<CommandReply> Show(CommandCall call)
    {
        var state = Cluster.Get(call.Node.System).State;
        var oldest = state
            .Members.Where(member => member.HasRole(Roles.Seed) && member.Status == MemberStatus.Up)
            .Min(Member.AgeOrdering);
        var members = state
            .Members.Select(member => new
            {
                Address = member.Address.ToString(),
                member.Roles,
                Status = member.Status.ToString().ToLowerInvariant(),
                Reachable = !state.Unreachable.Contains(member),
                Coordinator = member.Equals(oldest),
            })
            .ToList();
        var rows = members.Select(member =>
            new[]
            {
                member.Address,
                string.Join('+', member.Roles),
                member.Status,
                !member.Reachable ? "unreachable"
                : member.Coordinator ? "coordinator"
                : "",
            }
        );
        return Task.FromResult(
            CommandReply.Of(
                members.Count == 0 ? call.Node.Unready ?? "" : ReplyText.Table(rows),
                new { members, Leader = state.Leader?.ToString() }
            )
        );
    }

    private static Task<CommandReply> Remove(CommandCall call, string verb, Action<Cluster, Address> remove)
    {
        var (cluster, named) = (Cluster.Get(call.Node.System), call[Address.Name]!);
        var member = cluster.State.Members.FirstOrDefault(each =>
            each.Address.ToString() == named || $"{each.Address.Host}:{each.Address.Port}" == named
        ) ?? throw new InputException(named, "the cluster has no such node. See cluster show.");
        remove(cluster, member.Address);
        return Task.FromResult(
            CommandReply.Of($"{member.Address} {verb}.", new { Address = member.Address.ToString() })
        );
    }

    private static async Task<CommandReply> Stats(CommandCall call)
    {
        string[] types = Cluster.Get(call.Node.System).State.Members.Any(member => member.HasRole(Roles.Preprocess))
            ? [Shards.Subjects, Shards.Segments]
            : [];
        var answers = await Task.WhenAll(
            types.Select(type =>
                Shards
                    .Reach(call.Node, type)
                    .Ask<ClusterShardingStats>(
                        new GetClusterShardingStats(TimeSpan.FromSeconds(3)),
                        TimeSpan.FromSeconds(5),
                        call.Cancellation
                    )
            )
        );
        var regions = types
            .Zip(answers)
            .SelectMany(each =>
                each.Second.Regions.Select(region => new
                {
                    Type = each.First,
                    Address = region.Key.ToString(),
                    Shards = region.Value.Stats.Count,
                    Entities = region.Value.Stats.Values.Sum(),
                })
            )
            .ToList();
        var rows = regions.Select(region =>
            new[] { region.Type, region.Address, $"{region.Shards} shards", $"{region.Entities} actors" }
        );
        return CommandReply.Of(
            regions.Count == 0 ? "The cluster has no preprocess node." : ReplyText.Table(rows),
            new { regions }
        );
    }
}
