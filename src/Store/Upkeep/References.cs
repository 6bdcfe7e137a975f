using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>The folders of arrays, and the surveys, that datasets, runs and unfinished jobs use.</summary>
internal sealed partial class References
{
    private readonly StoreFolder _store;
    private readonly HashSet<string> _used = [];
    private readonly List<Manifest> _damaged = [];
    private readonly List<JobRecord> _builds = [];

    /// <summary>When the youngest damaged manifest was written, or null if there is none.</summary>
    private DateTimeOffset? _latestDamaged;

    private References(StoreFolder store) => _store = store;

    public IReadOnlySet<string> Used => _used;

    /// <summary>The manifests that cannot be read.</summary>
    public IReadOnlyList<Manifest> Damaged => _damaged;

    /// <summary>The jobs that are under way and have planned a build.</summary>
    public IReadOnlyList<JobRecord> Builds => _builds;

    /// <param name="isRemoved">Whether a manifest or a job's folder is about to go, and so does not count.</param>
    public static References Read(StoreFolder store, Func<string, bool> isRemoved, DateTimeOffset now)
    {
        // Jobs are read first, so one that ends meanwhile is seen in the dataset or run that it left.
        var references = new References(store);
        foreach (var job in new StoredJobs(store).All)
        {
            if (job.IsUnderWay(now) && !isRemoved(StoredJobs.FolderOf(job.Id)))
                references.AddPlans(job);
        }

        foreach (var manifest in Manifest.All(store).Where(manifest => !isRemoved(manifest.Name)))
            references.Add(manifest);

        references._latestDamaged = references._damaged.Max(manifest => (DateTimeOffset?)manifest.WrittenAt(store));
        return references;
    }

    /// <summary>
    /// Whether a damaged manifest may use a folder. A manifest is written after its arrays, so it can use only
    /// those that are no younger.
    /// </summary>
    public bool MayBeUsed(string folder) =>
        _latestDamaged is { } latest && _store.Files(folder).Any(file => file.LastWriteTimeUtc <= latest);

    [GeneratedRegex("(prepared|arrays)/[0-9a-f]{32}")]
    private static partial Regex FolderName();

    private void AddPlans(JobRecord job)
    {
        var plans = new StoredJobs(_store).Plans(job.Id).ToList();
        if (plans.Count > 0)
            _builds.Add(job);

        foreach (var recording in plans.SelectMany(plan => _store.ReadIfPossible<BuildPlan>(plan)?.Recordings ?? []))
            AddKeys(recording.Hash, recording.PreparedKey, recording.ArrayKeys.Values);
    }

    private void Add(Manifest manifest)
    {
        if (manifest.Read(_store) is not { } datasets)
        {
            AddDamaged(manifest);
            return;
        }

        foreach (var recording in datasets.SelectMany(dataset => dataset.Recordings))
            AddKeys(
                recording.SourceHash,
                recording.Prepared.Signal.Key,
                recording.Arrays.Values.Select(set => set.Key)
            );
    }

    /// <summary>What can still be read of it counts too, since a copy of the store may have other times.</summary>
    private void AddDamaged(Manifest manifest)
    {
        _damaged.Add(manifest);
        if (!_store.Exists(manifest.Name))
            return;

        try
        {
            var text = Encoding.Latin1.GetString(_store.ReadBytes(manifest.Name));
            _used.UnionWith(FolderName().Matches(text).Select(match => match.Value));
        }
        catch (StoreException error) when (error.Refused)
        {
            // Its time alone must do.
        }
    }

    private void AddKeys(string sourceHash, string preparedKey, IEnumerable<string> arrayKeys)
    {
        _used.Add(ContentKeys.SurveyName(sourceHash));
        _used.Add(ContentKeys.PreparedFolder(preparedKey));
        _used.UnionWith(arrayKeys.Select(ContentKeys.ArraysFolder));
    }
}
