using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Coordination;
using Akka.Actor;

namespace AdhdEeg.Seed;

/// <summary>The role that votes on membership, coordinates jobs and takes commands.</summary>
public static class SeedRole
{
    public static Node AddSeedRole(this Node node)
    {
        node.Routes.Add(routes => CommandEndpoint.Map(routes, node));
        return node.AddRole(Roles.Seed, () =>
        {
            var subjects = Shards.Reach(node, Shards.Subjects);

            // A proxy takes a moment to find its shards, so this one is started before any command needs it.
            Shards.Reach(node, Shards.Segments);
            node.HostCoordinator(Props.Create(() => new CoordinatorActor(node, subjects)));
#if PETABRIDGE_CMD
            if (!node.Options.Embedded)
                Pbm.PbmAdapter.Start(node);
#endif
        });
    }
}
