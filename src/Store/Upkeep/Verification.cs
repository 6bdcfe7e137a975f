using AdhdEeg.Recordings;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>A file that is missing, or whose bytes are not those that were written.</summary>
public sealed record DamagedFile(string File, string Problem);

/// <summary>Checks stored files against their checksums.</summary>
public static class Verification
{
    /// <summary>
    /// The parts of every kept version of the datasets, each once. With no name, also the parts and weights of every
    /// run.
    /// </summary>
    /// <returns>The files to check, and the manifests that cannot be read.</returns>
    /// <exception cref="InputException">There is no such dataset.</exception>
    public static (IReadOnlyList<string> Files, IReadOnlyList<DamagedFile> Manifests) List(
        StoreFolder store,
        string? dataset
    )
    {
        var datasets = new StoredDatasets(store);
        if (dataset is not null && datasets.Versions(dataset).Count == 0)
            throw datasets.NoSuchDataset(dataset);

        var parts = new List<string>();
        var unreadable = new List<DamagedFile>();
        void AddManifest(string name, Dataset? contents)
        {
            if (contents is null)
                unreadable.Add(new DamagedFile(name, "it is not the JSON that was written"));
            else
                parts.AddRange(PartFiles(contents));
        }

        var names = dataset is null ? datasets.Names : [dataset];
        foreach (var manifest in names.SelectMany(datasets.Versions))
            AddManifest(manifest, store.TryRead<Dataset>(manifest));

        var runs = dataset is null ? RunFolder.All(store) : [];
        foreach (var run in runs)
            AddManifest(run.ManifestName, store.TryRead<Run>(run.ManifestName)?.Dataset);

        var weights = runs.SelectMany(run => run.Units).Where(unit => unit.IsDone).SelectMany(unit => unit.ArrayFiles);
        return ([.. parts.Union(weights)], unreadable);
    }

    /// <summary>What is wrong with a file, or null.</summary>
    public static DamagedFile? Check(StoreFolder store, string file)
    {
        if (!store.Exists(file))
            return new DamagedFile(file, "it is missing");
        return Checksum.Holds(store, file) ? null : new DamagedFile(file, "its checksum does not match");
    }

    /// <summary>
    /// Takes a damaged file out of use, so that the next build computes it again. A prune never puts it back.
    /// </summary>
    public static void SetAside(StoreFolder store, DamagedFile damaged)
    {
        if (!store.Exists(damaged.File))
            return;
        var aside = store.PathOf($"damaged/{damaged.File.Replace('/', '-')}");
        StoreException.Guard(aside, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(aside)!);
            File.Move(store.PathOf(damaged.File), aside, overwrite: true);
        });
    }

    private static IEnumerable<string> PartFiles(Dataset dataset) =>
        dataset.Recordings.SelectMany(recording => recording.AllParts).Select(part => part.File);
}
