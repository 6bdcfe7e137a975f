using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>What a prune removed, or would remove.</summary>
/// <param name="DryRun">Whether nothing was changed.</param>
/// <param name="Versions">Old versions of datasets.</param>
/// <param name="Folders">Folders of arrays and of prepared signal.</param>
/// <param name="Bytes">The size of those folders.</param>
public sealed record PruneResult(bool DryRun, int Versions, int Folders, long Bytes);

/// <summary>Removes what no kept version, run or unfinished job uses.</summary>
public static class Pruning
{
    /// <summary>After this long, an interrupted local command is given up, and a finished job's plans go.</summary>
    private static readonly TimeSpan JobLifetime = TimeSpan.FromDays(7);

    /// <summary>After this long, a temporary file is taken as left behind by its writer.</summary>
    private static readonly TimeSpan TemporaryLifetime = TimeSpan.FromDays(1);

    private static readonly string[] FoldersWithTemporaries =
    [
        .. ContentKeys.Roots,
        "surveys",
        "runs",
        "jobs",
        "datasets",
    ];

    /// <param name="store">The store.</param>
    /// <param name="keep">How many versions of each dataset stay.</param>
    /// <param name="grace">How long what is removed stays in the trash.</param>
    /// <param name="dryRun">Whether only to count.</param>
    /// <param name="now">The present time.</param>
    public static PruneResult Run(StoreFolder store, int keep, TimeSpan grace, bool dryRun, DateTimeOffset now)
    {
        var oldManifests = OldManifests(store, keep);
        var used = UsedFolders(store, oldManifests, now);
        var unused = ContentKeys
            .Roots.SelectMany(root => store.Folders(root).Select(key => $"{root}/{key}"))
            .Where(folder => !used.Contains(folder))
            .ToList();
        var sizes = unused.ToDictionary(folder => folder, folder => store.Files(folder).Sum(file => file.Length));
        if (!dryRun)
        {
            var trash = new Trash(store, now);
            foreach (var name in oldManifests.Concat(unused))
                trash.Take(name);

            // A job may have planned to use some of them since they were listed.
            var usedNow = UsedFolders(store, ignoredManifests: [], now);
            trash.Restore(usedNow);
            unused.RemoveAll(usedNow.Contains);

            trash.Empty(grace);
            DeleteOldPlans(store, now);
            StoreException.Guard(store.Root, () => DeleteOldTemporaries(store, now));
        }

        return new PruneResult(dryRun, oldManifests.Count, unused.Count, unused.Sum(folder => sizes[folder]));
    }

    /// <summary>Versions are counted from the current one, which is the newest that can be read.</summary>
    private static HashSet<string> OldManifests(StoreFolder store, int keep)
    {
        var datasets = new StoredDatasets(store);
        var old = new HashSet<string>();
        foreach (var name in datasets.Names)
        {
            var fromCurrent = datasets.Versions(name).SkipWhile(manifest => store.TryRead<Dataset>(manifest) is null);
            old.UnionWith(fromCurrent.Skip(keep));
        }

        return old;
    }

    /// <summary>Jobs are read first, so one that ends meanwhile is seen in the dataset or run that it left.</summary>
    private static HashSet<string> UsedFolders(StoreFolder store, HashSet<string> ignoredManifests, DateTimeOffset now)
    {
        var used = new HashSet<string>();
        foreach (var recording in PlannedRecordings(store, now))
        {
            used.Add(ContentKeys.PreparedFolder(recording.PreparedKey));
            used.UnionWith(recording.ArrayKeys.Values.Select(ContentKeys.ArraysFolder));
        }

        foreach (var recording in KeptDatasets(store, ignoredManifests).SelectMany(dataset => dataset.Recordings))
        {
            used.Add(ContentKeys.PreparedFolder(recording.Prepared.Signal.Key));
            used.UnionWith(recording.Arrays.Values.Select(set => ContentKeys.ArraysFolder(set.Key)));
        }

        return used;
    }

    private static IEnumerable<PlannedRecording> PlannedRecordings(StoreFolder store, DateTimeOffset now)
    {
        bool IsGivenUp(JobRecord job) => job.Local && now - job.Submitted > JobLifetime;

        var jobs = new StoredJobs(store);
        return jobs
            .All.Where(job => !job.IsFinished && !IsGivenUp(job))
            .SelectMany(job => jobs.Plans(job.Id))
            .SelectMany(plan => store.TryRead<BuildPlan>(plan)?.Recordings ?? []);
    }

    private static IEnumerable<Dataset> KeptDatasets(StoreFolder store, HashSet<string> ignoredManifests)
    {
        var ofRuns = RunFolder.All(store).SelectMany(folder => new[] { folder.Run.Dataset, folder.Run.TestDataset });
        var datasets = new StoredDatasets(store);
        var versions = datasets
            .Names.SelectMany(datasets.Versions)
            .Where(manifest => !ignoredManifests.Contains(manifest))
            .Select(store.TryRead<Dataset>);
        return ofRuns.Concat(versions).OfType<Dataset>();
    }

    private static void DeleteOldPlans(StoreFolder store, DateTimeOffset now)
    {
        var jobs = new StoredJobs(store);
        var longFinished = jobs.All.Where(job => job.IsFinished && now - job.Ended > JobLifetime);
        foreach (var plan in longFinished.SelectMany(job => jobs.Plans(job.Id)))
            store.Delete(plan);
    }

    private static void DeleteOldTemporaries(StoreFolder store, DateTimeOffset now)
    {
        var temporaries = FoldersWithTemporaries
            .Select(name => new DirectoryInfo(store.PathOf(name)))
            .Where(folder => folder.Exists)
            .SelectMany(folder => folder.EnumerateFiles($".*{StagedFile.Extension}", SearchOption.AllDirectories));
        foreach (var file in temporaries)
        {
            if (now - file.LastWriteTimeUtc > TemporaryLifetime)
                file.Delete();
        }
    }
}
