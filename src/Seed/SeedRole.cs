using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Seed.Commands;
using AdhdEeg.Seed.Coordination;
using Akka.Actor;

namespace AdhdEeg.Seed;

/// <summary>The role that votes on membership, coordinates jobs and takes commands.</summary>
public static class SeedRole
{
    public static NodeRuntime AddSeedRole(this NodeRuntime runtime)
    {
        var node = runtime.Node;
        runtime.Routes.Add(routes => CommandEndpoint.Map(routes, node));
        return runtime.AddRole(Roles.Seed, () =>
        {
            var subjects = Shards.Reach(node, Shards.Subjects);

            // A proxy takes a moment to find its shards, so this one is started before any command needs it.
            Shards.Reach(node, Shards.Segments);
            runtime.HostCoordinator(Props.Create(() => new CoordinatorActor(node, subjects)));
#if PETABRIDGE_CMD
            if (!node.Options.Embedded)
                Pbm.PbmAdapter.Start(node);
#endif
        });
    }
}
