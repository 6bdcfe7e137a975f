using AdhdEeg.Recordings.Formats;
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
    /// <summary>After this long, an interrupted local command is taken as given up, and a temporary file as left behind.</summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromDays(7);

    public static PruneResult Run(StoreFolder store, int keep, TimeSpan grace, bool dryRun, DateTimeOffset now)
    {
        var storedDatasets = new StoredDatasets(store);
        var old = storedDatasets
            .Names.SelectMany(name =>
                storedDatasets.Versions(name).SkipWhile(manifest => store.TryRead<Dataset>(manifest) is null).Skip(keep)
            )
            .ToHashSet();
        var used = Used(store, old, now);
        var unused = ((string[])["prepared", "arrays"])
            .SelectMany(kind => store.Folders(kind).Select(key => $"{kind}/{key}"))
            .Where(folder => !used.Contains(folder))
            .ToList();
        var sizes = unused.ToDictionary(folder => folder, folder => store.Files(folder).Sum(file => file.Length));
        if (!dryRun)
        {
            var trash = new Trash(store, now);
            foreach (var name in old.Concat(unused))
                trash.Take(name);

            // A job may have planned to use some of them since they were listed.
            used = Used(store, [], now);
            trash.Restore(used);
            unused.RemoveAll(used.Contains);
            trash.Empty(grace);
            ClearLeftovers(store, now);
        }

        return new PruneResult(dryRun, old.Count, unused.Count, unused.Sum(folder => sizes[folder]));
    }

    /// <summary>Jobs are read first, so one that ends meanwhile is seen in the dataset or run that it left.</summary>
    private static HashSet<string> Used(StoreFolder store, HashSet<string> ignored, DateTimeOffset now)
    {
        var (jobs, storedDatasets) = (new StoredJobs(store), new StoredDatasets(store));
        var planned = jobs
            .All.Where(job => !job.IsFinished && !(job.Local && now - job.Submitted > Abandoned))
            .SelectMany(job => jobs.Plans(job.Id))
            .SelectMany(plan => store.TryRead<BuildPlan>(plan)?.Recordings ?? [])
            .SelectMany(recording =>
                recording
                    .ArrayKeys.Values.Select(ContentKeys.ArraysFolder)
                    .Append(ContentKeys.PreparedFolder(recording.PreparedKey))
            )
            .ToHashSet();
        var datasets = RunFolder
            .All(store)
            .SelectMany(run => new[] { run.Run.Dataset, run.Run.TestDataset })
            .Concat(
                storedDatasets
                    .Names.SelectMany(storedDatasets.Versions)
                    .Where(manifest => !ignored.Contains(manifest))
                    .Select(store.TryRead<Dataset>)
            )
            .OfType<Dataset>();
        planned.UnionWith(
            datasets
                .SelectMany(dataset => dataset.Recordings)
                .SelectMany(recording =>
                    recording
                        .Arrays.Values.Select(set => ContentKeys.ArraysFolder(set.Key))
                        .Append(ContentKeys.PreparedFolder(recording.Prepared.Signal.Key))
                )
        );
        return planned;
    }

    private static void ClearLeftovers(StoreFolder store, DateTimeOffset now) => StoreException.Guard(store.Root, () =>
        {
            var jobs = new StoredJobs(store);
            foreach (
                var plan in jobs
                    .All.Where(job => job.IsFinished && now - job.Ended > Abandoned)
                    .SelectMany(job => jobs.Plans(job.Id))
            )
                store.Delete(plan);
            var folders = ((string[])["prepared", "arrays", "surveys", "runs", "jobs", "datasets"])
                .Select(name => new DirectoryInfo(store.PathOf(name)))
                .Where(folder => folder.Exists);
            foreach (
                var file in folders
                    .SelectMany(folder =>
                        folder.EnumerateFiles($".*{StagedFile.Extension}", SearchOption.AllDirectories)
                    )
                    .Where(file => now - file.LastWriteTimeUtc > TimeSpan.FromDays(1))
            )
                file.Delete();
        });
}
