using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>A document that says which arrays are in use: a version of a dataset, or a run's <c>run.json</c>.</summary>
/// <param name="Name">Its name in the store.</param>
/// <param name="Owner">Such as "the dataset demo".</param>
public sealed record Manifest(string Name, string Owner, bool IsOfRun)
{
    private string Folder => Name[..Name.LastIndexOf('/')];

    /// <summary>Every kept version of every dataset, current first, and then every run.</summary>
    public static IEnumerable<Manifest> All(StoreFolder store)
    {
        var ofDatasets = new StoredDatasets(store).Names.SelectMany(name => OfDataset(store, name));
        var runs = RunFolder.All(store);
        return ofDatasets.Concat(runs.Select(run => new Manifest(run.ManifestName, $"the run {run.Id}", true)));
    }

    public static IEnumerable<Manifest> OfDataset(StoreFolder store, string name) =>
        new StoredDatasets(store).Versions(name).Select(version => new Manifest(version, $"the dataset {name}", false));

    /// <summary>The datasets that it holds, or null if it is damaged. One that was just removed holds none.</summary>
    public IReadOnlyList<Dataset>? Read(StoreFolder store)
    {
        var run = IsOfRun ? store.ReadIfPossible<Run>(Name) : null;
        var dataset = IsOfRun ? run?.Dataset : store.ReadIfPossible<Dataset>(Name);
        if (dataset is null)
            return IsExpected(store) ? null : [];

        return run?.TestDataset is { } testCohort ? [dataset, testCohort] : [dataset];
    }

    /// <summary>
    /// When it was written. For one that is missing, that was no later than its folder's last change.
    /// </summary>
    public DateTimeOffset WrittenAt(StoreFolder store) => store.WrittenAt(store.Exists(Name) ? Name : Folder);

    private bool IsExpected(StoreFolder store) =>
        IsOfRun ? new RunFolder(store, Path.GetFileName(Folder)).Exists : store.Exists(Name);
}
