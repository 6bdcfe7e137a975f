using AdhdEeg.Clustering;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Builds one stored dataset, or all of them, again from its cohort and with its own study.</summary>
internal static class RebuildJob
{
    public static async Task<JobOutcome> Run(JobContext job)
    {
        if (job.Request.Dataset is { } name)
            return DatasetReply.ForBuild(await Rebuild(job, name));
        return await RebuildAll(job);
    }

    /// <summary>One dataset's failure does not stop the others, and leaves its last good version current.</summary>
    private static async Task<JobOutcome> RebuildAll(JobContext job)
    {
        var built = new List<BuildResult>();
        var failed = new List<FailedRebuild>();
        foreach (var name in await job.OnDisk(() => new StoredDatasets(job.Store).Names))
        {
            try
            {
                built.Add(await Rebuild(job, name));
            }
            catch (Exception error) when (!job.Cancellation.IsCancellationRequested)
            {
                failed.Add(new FailedRebuild(name, Faults.Of(error).Cause));
            }
        }

        return DatasetReply.ForRebuilds(built, failed);
    }

    private static async Task<BuildResult> Rebuild(JobContext job, string name)
    {
        var order = await job.OnDisk(() => OrderFor(job, name));
        return await DatasetBuilder.Build(job, order);
    }

    private static BuildOrder OrderFor(JobContext job, string name)
    {
        var datasets = new StoredDatasets(job.Store);
        var last = datasets.Current(name);
        return new BuildOrder(last.Name, last.Cohort, last.Study)
        {
            Full = job.Request.Full,
            Resolve = job.Request.Resolve,
            Unattended = true,
            Follows = last.Follows is null ? null : datasets.Find(last.Follows),
        };
    }
}
