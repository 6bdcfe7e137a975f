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
    /// <summary>The parts of every kept version of the datasets, each once. With no name, also the parts and weights of every run.</summary>
    /// <exception cref="InputException">There is no such dataset.</exception>
    public static (IReadOnlyList<string> Files, IReadOnlyList<DamagedFile> Manifests) List(
        StoreFolder store,
        string? dataset
    )
    {
        var datasets = new StoredDatasets(store);
        if (dataset is not null && datasets.Versions(dataset).Count == 0)
            datasets.Current(dataset);
        var manifests = (dataset is null ? datasets.Names : [dataset])
            .SelectMany(datasets.Versions)
            .Select(name => (Name: name, Dataset: store.TryRead<Dataset>(name)))
            .ToList();
        var runs = (dataset is null ? RunFolder.All(store) : [])
            .Select(run => (Folder: run, Run: store.TryRead<Run>(run.ManifestName)))
            .ToList();
        var parts = manifests
            .Select(manifest => manifest.Dataset)
            .Concat(runs.Select(run => run.Run?.Dataset))
            .OfType<Dataset>()
            .SelectMany(each => each.Recordings)
            .SelectMany(recording => recording.AllSets)
            .SelectMany(set => set.Parts)
            .Select(part => part.File);
        var weights = runs.SelectMany(run => run.Folder.Units)
            .Where(unit => unit.IsDone)
            .SelectMany(unit => unit.ArrayFiles);
        var unreadable = manifests
            .Where(manifest => manifest.Dataset is null)
            .Select(manifest => manifest.Name)
            .Concat(runs.Where(run => run.Run is null).Select(run => run.Folder.ManifestName));
        return (
            [.. parts.Concat(weights).Distinct()],
            [.. unreadable.Select(name => new DamagedFile(name, "it is not the JSON that was written"))]
        );
    }

    /// <summary>What is wrong with a file, or null.</summary>
    public static DamagedFile? Check(StoreFolder store, string file) =>
        !store.Exists(file) ? new DamagedFile(file, "it is missing")
        : Checksum.Holds(store, file) ? null
        : new DamagedFile(file, "its checksum does not match");

    /// <summary>Takes a damaged file out of use, so that the next build computes it again. A prune never puts it back.</summary>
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
}
