using AdhdEeg.Recordings;

namespace AdhdEeg.Store.Datasets;

/// <summary>
/// The store's datasets. A name stands for its manifest of the highest term, so writing one publishes it in one step.
/// </summary>
public sealed class StoredDatasets(StoreFolder store)
{
    private const string Stem = "manifest";

    public IReadOnlyList<string> Names =>
        [.. store.Folders("datasets").Where(name => StoreName.IsValid(name) && Versions(name).Count > 0)];

    /// <summary>The store names of a dataset's manifests, current first.</summary>
    public IReadOnlyList<string> Versions(string name) =>
        [.. Lease.Newest(store, $"datasets/{StoreName.Check(name)}", Stem)];

    /// <summary>The newest whole version, or null.</summary>
    public Dataset? Find(string name) =>
        Versions(name).Select(store.TryRead<Dataset>).FirstOrDefault(dataset => dataset is not null);

    /// <exception cref="InputException">There is no such dataset.</exception>
    public Dataset Current(string name) => Find(name) ?? throw NoSuchDataset(name);

    internal InputException NoSuchDataset(string name)
    {
        var names = Names;
        var cause =
            names.Count > 0
                ? $"has no such dataset. {Choices.Advice(name, names)}"
                : "has no datasets. Build one first, or name another store.";
        return new InputException(name, $"the store {store.Root} {cause}");
    }

    /// <summary>Writes the manifest, and returns its name in the store.</summary>
    public string Publish(Dataset dataset, Lease lease)
    {
        var name = $"datasets/{StoreName.Check(dataset.Name)}/{lease.Stamp(Stem)}.json";
        store.Write(name, dataset);
        return name;
    }
}
