using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using Akka.Actor;

namespace AdhdEeg.PreprocessNode;

/// <summary>The role that reads, prepares and extracts recordings.</summary>
public static class PreprocessRole
{
    public static Node AddPreprocessRole(this Node node) => node.AddRole(Roles.Preprocess, () => node.WhenAdmitted(() =>
            {
                var bench = new Workbench(node);
                var segments = new Courier(
                    node.System,
                    Shards.Host(node, Shards.Segments, Props.Create(() => new SegmentActor(bench)))
                );
                Shards.Host(node, Shards.Subjects, Props.Create(() => new SubjectActor(bench, segments)));
            }));
}
