using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Extraction.Stages;
using AdhdEeg.Messages;
using AdhdEeg.Store;

namespace AdhdEeg.PreprocessNode;

/// <summary>Surveys one recording, or prepares it and spreads its parts over the cluster.</summary>
internal sealed class SubjectActor(Workbench bench, Courier segments) : WorkEntity
{
    protected override async Task<WorkDone> Run(Work work, CancellationToken cancellation)
    {
        var (plan, node, store) = (await bench.Plan(work.Plan).ConfigureAwait(false), bench.Node, bench.Store);
        var recording = plan.Recordings[work.Recording];
        if (plan.Preparation is null)
            return new WorkDone(
                work,
                [
                    await bench.Compute(
                        writes => SurveyStage.Run(store, recording.Source, plan.Full, node.Roots, writes, cancellation),
                        cancellation
                    ),
                ],
                Reused: false
            );

        var (prepared, done) = plan.Full
            ? default
            : await node.Disk.Run(
                () => (PrepareStage.Find(store, recording), ExtractStage.IsDone(store, recording)),
                cancellation
            );
        if (prepared is not null && done)
            return new WorkDone(work, [], Reused: true);
        prepared ??= await bench.Compute(
            writes => PrepareStage.Run(store, plan, recording, node.Roots, writes, cancellation),
            cancellation
        );

        var parts = prepared.Signal.Parts;
        var answers = await InFlight.Map(
            parts.Count,
            () => work.Window,
            (part, token) => segments.Send(work with { Part = part, Input = parts[part].File, Window = 0 }, token),
            cancellation
        );
        await node.Disk.Run(
            () =>
            {
                using var writes = new PendingWrites(store);
                ExtractStage.Finish(
                    store,
                    plan,
                    recording,
                    prepared,
                    [.. answers.Select(answer => answer.Names)],
                    writes
                );
                writes.Commit();
            },
            cancellation
        );
        return new WorkDone(work, [], Reused: false);
    }
}
