using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>
/// Moves a dataset or a run to the trash, without reading it. Its arrays stay until a prune finds them unused.
/// Each method returns the name in the trash, or null if the store was too full for that and it was deleted.
/// </summary>
public sealed class Removal(StoreFolder store, DateTimeOffset now)
{
    private readonly StoredJobs _jobs = new(store);

    /// <exception cref="InputException">There is no such dataset, or it is frozen or in use.</exception>
    public string? RemoveDataset(string name)
    {
        var datasets = new StoredDatasets(store);
        datasets.RequireExists(name);
        if (datasets.IsFrozen(name))
            throw new InputException(name, "the dataset is frozen. To remove it, use dataset unfreeze first.");

        // A run holds its own copy of the manifest, so only a job that has no run yet needs the dataset.
        RequireUnused(name, job => job.Request.Dataset == name && _jobs.RunOf(job.Id) is null);
        return new Trash(store, now).Take(StoredDatasets.FolderOf(name));
    }

    /// <exception cref="InputException">A job is at work on the run.</exception>
    public string? RemoveRun(RunFolder run)
    {
        RequireUnused(run.Id, job => (job.Request.Run ?? _jobs.RunOf(job.Id)) == run.Id);
        return new Trash(store, now).Take(run.Name);
    }

    /// <summary>
    /// A local command's job does not count, since one that was interrupted looks like one that runs. Nor does any job
    /// on a full store, which could not record that it was cancelled.
    /// </summary>
    private void RequireUnused(string name, Func<JobRecord, bool> uses)
    {
        if (StoreSpace.HasNoRoom(store))
            return;

        var user = _jobs.All.FirstOrDefault(job => job is { IsFinished: false, Local: false } && uses(job));
        if (user is not null)
            throw new InputException(name, $"the job {user.Id} is using it. Wait for that, or use job cancel.");
    }
}
