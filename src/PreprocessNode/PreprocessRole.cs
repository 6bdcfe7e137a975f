using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Clustering.Hosting;
using Akka.Actor;

namespace AdhdEeg.PreprocessNode;

/// <summary>The role that reads, prepares and extracts recordings.</summary>
public static class PreprocessRole
{
    public static NodeBuilder AddPreprocessRole(this NodeBuilder builder)
    {
        // A local command knows whether it is going to build, and so decides this itself.
        if (!builder.Node.Options.Embedded)
            RehearseWhenAdmitted(builder);
        return builder.AddRole(Roles.Preprocess).WhenAdmitted(() => StartRegions(builder.Node));
    }

    private static void RehearseWhenAdmitted(NodeBuilder builder)
    {
        var rehearsal = Task.CompletedTask;
        builder.WhenAdmitted(() => rehearsal = BuildRehearsal.Start());

        // It has a folder to remove. If it fails, as without a temporary folder, only time is lost.
        builder.Node.WhenStopping(() => rehearsal);
    }

    private static void StartRegions(Node node)
    {
        var plans = new PlanCache(node);
        var segmentRegion = Shards.Host(node, Shards.Segments, Props.Create(() => new SegmentActor(node, plans)));
        var segments = new WorkSender(node.System, segmentRegion);
        Shards.Host(node, Shards.Subjects, Props.Create(() => new SubjectActor(node, plans, segments)));
    }
}
