using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Clustering.Hosting;
using Akka.Actor;

namespace AdhdEeg.PreprocessNode;

/// <summary>The role that reads, prepares and extracts recordings.</summary>
public static class PreprocessRole
{
    public static NodeBuilder AddPreprocessRole(this NodeBuilder builder) =>
        builder.AddRole(Roles.Preprocess).WhenAdmitted(() => StartRegions(builder.Node));

    private static void StartRegions(Node node)
    {
        var plans = new PlanCache(node);
        var segmentRegion = Shards.Host(node, Shards.Segments, Props.Create(() => new SegmentActor(node, plans)));
        var segments = new WorkSender(node.System, segmentRegion);
        Shards.Host(node, Shards.Subjects, Props.Create(() => new SubjectActor(node, plans, segments)));
    }
}
