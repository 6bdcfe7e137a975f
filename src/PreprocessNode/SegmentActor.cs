using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Messages;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.PreprocessNode;

/// <summary>Extracts one part of a recording's segments.</summary>
internal sealed class SegmentActor(Workbench bench) : WorkEntity
{
    protected override async Task<WorkDone> Run(Work work, CancellationToken cancellation)
    {
        var plan = await bench.Plan(work.Plan).ConfigureAwait(false);
        var (files, written) = await bench.Compute(
            writes =>
                (
                    ExtractStage.Run(
                        bench.Store,
                        plan,
                        plan.Recordings[work.Recording],
                        work.Part,
                        work.Input,
                        writes,
                        cancellation
                    ),
                    writes.Parts
                ),
            cancellation
        );
        bench.Node.Metrics.Parts.Inc(written.Count);
        bench.Node.Metrics.Images.Inc(written.Sum(part => part.Counts.GetValueOrDefault(Part.Images)));
        return new WorkDone(work, files, Reused: written.Count == 0);
    }
}
