using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Messages;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.PreprocessNode;

/// <summary>Surveys one recording, or prepares it and spreads its parts over the cluster.</summary>
internal sealed class SubjectActor : WorkEntity
{
    private readonly Node _node;
    private readonly PlanCache _plans;
    private readonly WorkSender _segments;

    public SubjectActor(Node node, PlanCache plans, WorkSender segments)
    {
        _node = node;
        _plans = plans;
        _segments = segments;
        ReceiveWork<SurveyRecording, RecordingSurveyed>(Survey);
        ReceiveWork<PrepareRecording, RecordingPrepared>(Prepare);
    }

    private StoreFolder Store => _node.Store;

    private async Task<RecordingSurveyed> Survey(SurveyRecording work, CancellationToken cancellation)
    {
        var plan = await _plans.Read(work.Plan);
        var source = plan.Recordings[work.Recording].Source;
        var hash = await _node.ComputeAndCommit(
            work,
            writes => SurveyStage.Run(Store, source, plan.Full, _node.Roots, writes, cancellation),
            cancellation
        );
        return new RecordingSurveyed(hash);
    }

    private async Task<RecordingPrepared> Prepare(PrepareRecording work, CancellationToken cancellation)
    {
        var plan = await _plans.Read(work.Plan);
        var recording = plan.Recordings[work.Recording];

        var prepared = plan.Full ? null : await _node.Disk.Run(() => PrepareStage.Find(Store, recording), cancellation);
        if (prepared is not null && await _node.Disk.Run(() => ExtractStage.IsDone(Store, recording), cancellation))
            return new RecordingPrepared(Reused: true);

        prepared ??= await _node.ComputeAndCommit(
            work,
            writes => PrepareStage.Run(Store, plan, recording, _node.Roots, writes, cancellation),
            cancellation
        );
        var extracted = await ExtractParts(work, prepared, cancellation);
        await _node.Disk.Run(() => WriteIndexes(plan, recording, prepared, extracted), cancellation);
        return new RecordingPrepared(Reused: false);
    }

    private Task<PartExtracted[]> ExtractParts(
        PrepareRecording work,
        PreparedRecording prepared,
        CancellationToken cancellation
    )
    {
        var parts = prepared.Signal.Parts;
        Task<PartExtracted> Extract(int part, CancellationToken withdrawal)
        {
            // A short recording keeps to its own slot, and a long one goes round all the others too.
            var slot = (work.Slot + part) % work.Window;
            return _segments.Send(new ExtractPart(work.Plan, work.Recording, part, parts[part].File, slot), withdrawal);
        }

        return InFlight.Map(parts.Count, () => work.Window, Extract, onProgress: null, cancellation);
    }

    private void WriteIndexes(
        BuildPlan plan,
        PlannedRecording recording,
        PreparedRecording prepared,
        PartExtracted[] extracted
    )
    {
        using var writes = new PendingWrites(Store);
        var files = extracted.Select(part => part.Files).ToList();
        ExtractStage.Finish(Store, plan, recording, prepared, files, writes);
        writes.Commit();
    }
}
