using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Removes old versions of datasets, and arrays that nothing uses.</summary>
internal static class PruneJob
{
    public static Task<JobOutcome> Run(JobContext job) => job.Exclusively("store", () => InTurn(job));

    /// <summary>Prunes on the calling thread.</summary>
    /// <param name="ownJob">The job that asks, or null on a store that is too full to record one.</param>
    public static JobOutcome Prune(StoreFolder store, JobRequest request, string? ownJob)
    {
        var rules = new PruneRules(request.Keep, TimeSpan.FromHours(request.GraceHours))
        {
            JobAge = FromDays(request.JobDays),
            DerivedAge = FromDays(request.DerivedDays),
            OwnJob = ownJob,
            DryRun = request.DryRun,
        };
        return PruneReply.For(new Pruning(store, rules, DateTimeOffset.UtcNow).Run(), request.GraceHours);
    }

    private static Task<JobOutcome> InTurn(JobContext job)
    {
        job.Enter("pruning");
        return job.OnDisk(() => Prune(job.Store, job.Request, job.Id));
    }

    private static TimeSpan? FromDays(double? days) => days is null ? null : TimeSpan.FromDays(days.Value);
}
