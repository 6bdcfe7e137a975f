using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>A document that says which arrays are in use: a version of a dataset, or a run's <c>run.json</c>.</summary>
/// <param name="Name">Its name in the store.</param>
/// <param name="Owner">Such as "the dataset demo".</param>
public sealed record Manifest(string Name, string Owner, bool IsOfRun)
{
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
        var run = IsOfRun ? store.TryRead<Run>(Name) : null;
        var dataset = IsOfRun ? run?.Dataset : store.TryRead<Dataset>(Name);
        if (dataset is null)
            return store.Exists(Name) ? null : [];

        return run?.TestDataset is { } testCohort ? [dataset, testCohort] : [dataset];
    }
}
