using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>Deletes the small things that every job leaves behind. None of them goes through the trash.</summary>
internal sealed class Housekeeping(StoreFolder store, PruneRules rules, DateTimeOffset now)
{
    /// <summary>A claim only has to outlast a listing that lags, and so many are never made in that time.</summary>
    private const int ClaimsKept = 500;

    /// <summary>After this long, an ended job's plans go.</summary>
    private static readonly TimeSpan PlanLifetime = TimeSpan.FromDays(7);

    /// <summary>After this long, a temporary file, a request or a job's download is taken as left behind.</summary>
    private static readonly TimeSpan LeftoverLifetime = TimeSpan.FromDays(1);

    /// <summary>The survey of a recording that builds leave out is in no manifest, and is read every night.</summary>
    private static readonly TimeSpan UnusedSurveyLifetime = TimeSpan.FromDays(7);

    private static readonly string[] FoldersWithTemporaries =
    [
        .. ContentKeys.Roots,
        ContentKeys.SurveysRoot,
        "runs",
        "jobs",
        "datasets",
        "requests",
    ];

    private readonly StoredJobs _jobs = new(store);

    /// <summary>The ids of the jobs that are past their age.</summary>
    public List<string> OldJobs() => rules.JobAge is { } age ? JobsIdleFor(age) : [];

    public void Run(List<string> oldJobs)
    {
        var wasFull = StoreSpace.HasNoRoom(store);
        foreach (var id in oldJobs)
            store.Delete(StoredJobs.FolderOf(id));

        foreach (var plan in JobsIdleFor(PlanLifetime).SelectMany(_jobs.Plans))
            store.Delete(plan);

        // No write can end on a full store, so what is half written or waits there has no more than its grace.
        var lifetime = wasFull && rules.Grace < LeftoverLifetime ? rules.Grace : LeftoverLifetime;
        DeleteOlderThan(lifetime, _jobs.Ids.SelectMany(_jobs.Downloads));
        StoreException.Guard(store.Root, () => DeleteTemporaries(lifetime));

        DeleteOlderThan(LeftoverLifetime, store.FileNames("requests"));
        if (rules.JobAge is { } age)
            DeleteOlderThan(age, store.FileNames(DamageTriage.Folder));

        foreach (var claim in store.FileNames("epochs").SkipLast(ClaimsKept))
            store.Delete(claim);

        foreach (var mark in store.FileNames("coordinators").SkipLast(ClaimsKept))
            store.Delete(mark);
    }

    public void DeleteOldSurveys(IReadOnlySet<string> used) =>
        DeleteOlderThan(UnusedSurveyLifetime, store.FileNames(ContentKeys.SurveysRoot).Except(used));

    /// <summary>
    /// The jobs that have written nothing for so long. A cluster's unfinished job is never idle, since a coordinator
    /// will take it up. A local command's may have been interrupted.
    /// </summary>
    private List<string> JobsIdleFor(TimeSpan time)
    {
        bool IsIdle(string id)
        {
            var states = _jobs.States(id).Concat(_jobs.Plans(id)).DefaultIfEmpty(StoredJobs.FolderOf(id));
            return now - states.Max(store.WrittenAt) > time
                && _jobs.Find(id) is not { IsFinished: false, Local: false };
        }

        return [.. _jobs.Ids.Where(id => id != rules.OwnJob && IsIdle(id))];
    }

    private void DeleteOlderThan(TimeSpan age, IEnumerable<string> names)
    {
        foreach (var name in names.Where(name => now - store.WrittenAt(name) > age))
            store.Delete(name);
    }

    private void DeleteTemporaries(TimeSpan lifetime)
    {
        var temporaries = FoldersWithTemporaries
            .Select(name => new DirectoryInfo(store.PathOf(name)))
            .Where(folder => folder.Exists)
            .SelectMany(folder => folder.EnumerateFiles($".*{StagedFile.Extension}", SearchOption.AllDirectories));

        foreach (var file in temporaries)
        {
            if (now - file.LastWriteTimeUtc > lifetime)
                file.Delete();
        }
    }
}
