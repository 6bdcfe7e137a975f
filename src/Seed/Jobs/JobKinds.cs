using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>
/// The work of each kind of job. It must be able to start again from the top, as it does under a new coordinator, and
/// find what it had finished in the store.
/// </summary>
internal static class JobKinds
{
    public static IReadOnlyDictionary<JobKind, RunJob> All { get; } =
        new Dictionary<JobKind, RunJob>
        {
            [JobKind.Build] = BuildJob.Run,
            [JobKind.Rebuild] = RebuildJob.Run,
            [JobKind.Train] = TrainJob.Run,
            [JobKind.Score] = TrainJob.Score,
            [JobKind.Verify] = VerifyJob.Run,
            [JobKind.Prune] = PruneJob.Run,
            [JobKind.Nightly] = NightlyJob.Run,
            [JobKind.Inspect] = job => ErrandJob.Run(job, "inspecting"),
            [JobKind.Predict] = job => ErrandJob.Run(job, "predicting"),
            [JobKind.Export] = job => ErrandJob.Run(job, "exporting"),
        };

    public static Task<JobOutcome> Run(JobContext job) => All[job.Request.Kind](job);
}
