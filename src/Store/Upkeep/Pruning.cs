using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>
/// Removes what no kept version, run or unfinished job uses. It only moves and deletes, so it needs no free space.
/// </summary>
public sealed class Pruning(StoreFolder store, PruneRules rules, DateTimeOffset now)
{
    private readonly StoredDatasets _datasets = new(store);
    private readonly Housekeeping _housekeeping = new(store, rules, now);
    private readonly Trash _trash = new(store, now);

    public PruneResult Run()
    {
        var oldJobs = _housekeeping.OldJobs();
        var notFrozen = _datasets.Names.Where(name => !_datasets.IsFrozen(name)).ToList();
        var oldDatasets = notFrozen.FindAll(IsOldAndDerived);
        var oldManifests = notFrozen.Except(oldDatasets).SelectMany(OldManifests).ToList();
        HashSet<string> removed =
        [
            .. oldManifests,
            .. oldDatasets.SelectMany(_datasets.Versions),
            .. oldJobs.Select(StoredJobs.FolderOf),
        ];

        var references = References.Read(store, removed.Contains, now);
        var unreferenced = ArrayFolders().Except(references.Used).ToList();
        var held = unreferenced.FindAll(references.MayBeUsed);
        var sizesOfUnused = unreferenced.Except(held).ToDictionary(folder => folder, store.SizeOf);

        if (!rules.DryRun)
        {
            _housekeeping.Run(oldJobs);
            var usedNow = Remove([
                .. oldManifests,
                .. oldDatasets.Select(StoredDatasets.FolderOf),
                .. sizesOfUnused.Keys,
            ]);
            foreach (var folder in usedNow)
                sizesOfUnused.Remove(folder);
        }

        return new PruneResult(rules.DryRun, oldManifests.Count, sizesOfUnused.Count, sizesOfUnused.Values.Sum())
        {
            Jobs = oldJobs.Count,
            Datasets = oldDatasets,
            EmptiedBytes = _trash.EmptiedBytes,
            TrashBytes = _trash.Bytes,
            Damaged = [.. references.Damaged.Select(manifest => manifest.Name)],
            HeldBytes = held.Sum(store.SizeOf),
            LocalBuilds = [.. references.Builds.Where(job => job.Local).Select(job => job.Id)],
        };
    }

    private IEnumerable<string> ArrayFolders() =>
        ContentKeys.Roots.SelectMany(root => store.Folders(root).Select(key => $"{root}/{key}"));

    /// <summary><c>train</c> builds a derived dataset whenever it uses it, so its age is the time since then.</summary>
    private bool IsOldAndDerived(string name)
    {
        if (rules.DerivedAge is not { } age)
            return false;

        return _datasets.Versions(name) is [var newest, ..]
            && now - store.WrittenAt(newest) > age
            && store.ReadIfPossible<Dataset>(newest) is { IsDerived: true };
    }

    /// <summary>Versions are counted from the newest that can be read.</summary>
    private IEnumerable<string> OldManifests(string name) =>
        _datasets
            .Versions(name)
            .SkipWhile(manifest => store.ReadIfPossible<Dataset>(manifest) is null)
            .Skip(rules.Keep);

    /// <summary>Returns what is in use afterwards.</summary>
    private IReadOnlySet<string> Remove(List<string> names)
    {
        foreach (var name in names)
            _trash.Take(name);

        // A job may have planned to use some of them since they were listed.
        var references = References.Read(store, isRemoved: _ => false, now);
        _trash.Restore(references.Used);
        _trash.Empty(rules.Grace);

        // A build uses surveys before its plan can name them.
        if (references.Builds.Count == 0)
            _housekeeping.DeleteOldSurveys(references.Used);

        return references.Used;
    }
}
