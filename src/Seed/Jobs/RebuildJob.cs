using AdhdEeg.Clustering;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Builds one stored dataset, or the nightly set, again from its cohort and with its own study.</summary>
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
        var datasets = await job.OnDisk(() => DatasetListing.All(job.Store));
        var built = new List<BuildResult>();
        var failed = new List<FailedRebuild>();
        foreach (var name in datasets.Where(dataset => dataset.Nightly).Select(dataset => dataset.Dataset))
        {
            try
            {
                built.Add(await Rebuild(job, name));
            }
            catch (Exception error) when (!job.Cancellation.IsCancellationRequested)
            {
                // One that was removed or frozen meanwhile is no longer wanted.
                if (await job.OnDisk(() => IsStillWanted(job, name)))
                    failed.Add(new FailedRebuild(name, Faults.Of(error).Cause));
            }
        }

        var skipped = datasets.Where(dataset => !dataset.Nightly).Select(dataset => dataset.Dataset);
        return DatasetReply.ForRebuilds(built, failed, [.. skipped]);
    }

    private static bool IsStillWanted(JobContext job, string name)
    {
        var datasets = new StoredDatasets(job.Store);
        return datasets.Exists(name) && !datasets.IsFrozen(name);
    }

    private static async Task<BuildResult> Rebuild(JobContext job, string name)
    {
        job.Log($"Rebuilding {name}.");
        try
        {
            var order = await job.OnDisk(() => OrderFor(job, name));
            return await DatasetBuilder.Build(job, order);
        }
        catch (Exception error) when (!job.Cancellation.IsCancellationRequested)
        {
            var failure = new RebuildFailure(DateTimeOffset.UtcNow, Faults.Of(error).Cause);
            if (await job.OnDisk(() => IsStillWanted(job, name)))
                await job.OnDisk(() => new StoredDatasets(job.Store).NoteFailure(name, failure));

            throw;
        }
    }

    private static BuildOrder OrderFor(JobContext job, string name)
    {
        var datasets = new StoredDatasets(job.Store);
        var newest = datasets.Versions(name).Take(1).Select(job.Store.TryRead<Dataset>).FirstOrDefault();

        // With no whole version, Current says what is wrong.
        var last = newest ?? datasets.Find(name) ?? datasets.Current(name);

        return new BuildOrder(last.Name, last.Cohort, last.Study)
        {
            Full = job.Request.Full,
            Resolve = job.Request.Resolve,
            Unattended = true,
            Force = job.Request.Force,
            Follows = last.Follows is null ? null : datasets.Find(last.Follows),
            DerivedFrom = last.DerivedFrom,
            Warning = newest is null
                ? $"The newest manifest of {name} was damaged, so this version has the study of version {last.Version}."
                : null,
        };
    }
}
