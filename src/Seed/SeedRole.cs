using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Seed.Web;
using Akka.Actor;

namespace AdhdEeg.Seed;

/// <summary>The role that votes on membership, coordinates jobs and takes commands.</summary>
public static class SeedRole
{
    public static NodeBuilder AddSeedRole(this NodeBuilder builder)
    {
#if PETABRIDGE_CMD
        Pbm.PbmAdapter.AddTo(builder);
#endif
        return builder
            .AddRole(Roles.Seed)
            .AddRoutes(routes => CommandEndpoint.Map(routes, builder.Node))
            .AddRoutes(routes => ReadingRoutes.Map(routes, builder.Node))
            .AddCoordinator(() => PrepareCoordinator(builder.Node));
    }

    private static Props PrepareCoordinator(Node node)
    {
        var subjects = Shards.Reach(node, Shards.Subjects);

        // A proxy takes a moment to find its shards, so this one is started before any command needs it.
        Shards.Reach(node, Shards.Segments);
        return Props.Create(() => new CoordinatorActor(node, subjects));
    }
}
