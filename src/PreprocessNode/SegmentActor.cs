using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Messages;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.PreprocessNode;

/// <summary>Extracts one part of a recording's segments.</summary>
internal sealed class SegmentActor : WorkEntity
{
    private readonly Node _node;
    private readonly PlanCache _plans;

    public SegmentActor(Node node, PlanCache plans)
    {
        _node = node;
        _plans = plans;
        ReceiveWork<ExtractPart, PartExtracted>(Extract);
    }

    private async Task<PartExtracted> Extract(ExtractPart work, CancellationToken cancellation)
    {
        var plan = await _plans.Read(work.Plan);
        var recording = plan.Recordings[work.Recording];
        (string[] Files, IReadOnlyList<Part> Written) Run(PendingWrites writes)
        {
            var files = ExtractStage.Run(
                _node.Store,
                plan,
                recording,
                work.Part,
                work.PreparedFile,
                writes,
                cancellation
            );
            return (files, writes.Parts);
        }

        // Files that the store had already are named in the answer, but are not counted as this node's work.
        var extracted = await _node.ComputeAndCommit(work, Run, cancellation);
        _node.Metrics.Parts.Inc(extracted.Written.Count);
        _node.Metrics.Images.Inc(extracted.Written.Sum(part => part.Counts.GetValueOrDefault(Part.Images)));
        return new PartExtracted(extracted.Files);
    }
}
