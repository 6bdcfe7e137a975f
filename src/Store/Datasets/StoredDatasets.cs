using AdhdEeg.Recordings;

namespace AdhdEeg.Store.Datasets;

/// <summary>
/// The store's datasets. A name stands for its manifest of the highest term, so writing one publishes it in one step.
/// </summary>
public sealed class StoredDatasets(StoreFolder store)
{
    private const string Stem = "manifest";

    public IReadOnlyList<string> Names =>
        [.. store.Folders("datasets").Where(name => StoreName.IsValid(name) && Exists(name))];

    /// <summary>The store names of a dataset's manifests, current first.</summary>
    public IReadOnlyList<string> Versions(string name) => [.. Lease.Newest(store, FolderOf(name), Stem)];

    /// <summary>Whether it has a version, whole or not.</summary>
    public bool Exists(string name) => Versions(name).Count > 0;

    /// <summary>The newest whole version, or null.</summary>
    public Dataset? Find(string name) =>
        Versions(name).Select(store.TryRead<Dataset>).FirstOrDefault(dataset => dataset is not null);

    /// <summary>The newest version. An older one never stands in for it, since that may have other labels.</summary>
    /// <exception cref="InputException">There is no such dataset.</exception>
    /// <exception cref="StoreException">Its manifest is damaged.</exception>
    public Dataset Current(string name) =>
        Versions(name) is [var newest, ..] ? store.Read<Dataset>(newest) : throw NoSuchDataset(name);

    /// <exception cref="InputException">There is no such dataset.</exception>
    public void RequireExists(string name)
    {
        if (!Exists(name))
            throw NoSuchDataset(name);
    }

    /// <summary>Writes the manifest, and returns its name in the store.</summary>
    public string Publish(Dataset dataset, Lease lease)
    {
        var name = $"{FolderOf(dataset.Name)}/{lease.Stamp(Stem)}.json";
        store.Write(name, dataset);
        store.Delete(FailureName(dataset.Name));
        return name;
    }

    /// <summary>Whether the dataset is to stay as it is. No build publishes under its name then.</summary>
    public bool IsFrozen(string name) => store.Exists(FrozenMark(name));

    /// <exception cref="InputException">There is no such dataset.</exception>
    public void SetFrozen(string name, bool isFrozen)
    {
        RequireExists(name);
        if (isFrozen)
            store.Claim(FrozenMark(name));
        else
            store.Delete(FrozenMark(name));
    }

    /// <summary>Why the last rebuild failed, or null if a version was published since.</summary>
    public RebuildFailure? LastFailure(string name) => store.TryRead<RebuildFailure>(FailureName(name));

    /// <summary>Keeps the cause for lists to show, unless the dataset is gone.</summary>
    public void NoteFailure(string name, RebuildFailure failure)
    {
        if (Exists(name))
            store.WriteIfPossible(FailureName(name), failure);
    }

    internal static string FolderOf(string name) => $"datasets/{StoreName.Check(name)}";

    private static string FrozenMark(string name) => $"{FolderOf(name)}/frozen";

    private static string FailureName(string name) => $"{FolderOf(name)}/failure.json";

    private InputException NoSuchDataset(string name)
    {
        var names = Names;
        var cause =
            names.Count > 0
                ? $"has no such dataset. {Choices.Advice(name, names)}"
                : "has no datasets. Build one first, or name another store.";
        return new InputException(name, $"the store {store.Root} {cause}");
    }
}
