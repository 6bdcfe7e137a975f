using Akka.Cluster;

namespace AdhdEeg.Seed.Listings;

/// <summary>A member of the cluster as lists show it. Its properties are keys of the JSON.</summary>
internal sealed record NodeListing(
    string Address,
    IEnumerable<string> Roles,
    string Status,
    bool Reachable,
    bool Coordinator
)
{
    public static List<NodeListing> All(ClusterEvent.CurrentClusterState state)
    {
        var seeds = state.Members.Where(member =>
            member.HasRole(Clustering.Roles.Seed) && member.Status == MemberStatus.Up
        );
        var oldestSeed = seeds.Min(Member.AgeOrdering);

        NodeListing Of(Member member) =>
            new(
                member.Address.ToString(),
                member.Roles,
                member.Status.ToString().ToLowerInvariant(),
                Reachable: !state.Unreachable.Contains(member),
                Coordinator: member.Equals(oldestSeed)
            );

        return [.. state.Members.Select(Of)];
    }

    public string Remark() =>
        this switch
        {
            { Reachable: false } => "unreachable",
            { Coordinator: true } => "coordinator",
            _ => "",
        };
}
