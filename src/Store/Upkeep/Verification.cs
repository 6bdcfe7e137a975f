using AdhdEeg.Recordings;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Upkeep;

/// <summary>What there is to verify.</summary>
/// <param name="Parts">The arrays that the manifests name, each once. These must be there.</param>
/// <param name="Others">The documents, pages and weights that were found.</param>
/// <param name="Manifests">How many manifests were read to list those, and so are checked already.</param>
/// <param name="Damaged">Those of them that cannot be read.</param>
public sealed record Inventory(
    IReadOnlyList<Part> Parts,
    IReadOnlyList<string> Others,
    int Manifests,
    IReadOnlyList<DamagedFile> Damaged
);

/// <summary>Checks stored files against their checksums.</summary>
public static class Verification
{
    private const string WrongChecksum = "its checksum does not match";
    private const string WrongDocument = "it is not the JSON that was written";

    /// <summary>All that belongs to one dataset, or with no name all that the store holds.</summary>
    /// <exception cref="InputException">There is no such dataset.</exception>
    public static Inventory List(StoreFolder store, string? dataset)
    {
        var manifests = Manifests(store, dataset);
        var parts = new Dictionary<string, Part>();
        var damaged = new List<DamagedFile>();
        foreach (var manifest in manifests)
        {
            var datasets = manifest.Read(store);
            if (datasets is null)
                damaged.Add(Check(store, manifest.Name) ?? DamagedFile.Missing(manifest.Name));

            var recordings = (datasets ?? []).SelectMany(contents => contents.Recordings);
            foreach (var part in recordings.SelectMany(recording => recording.AllParts))
                parts.TryAdd(part.File, part);
        }

        var indexes = parts.Keys.Select(part => ContentKeys.Index(part[..part.LastIndexOf('/')]));
        var others = dataset is null ? indexes.Concat(OtherFiles(store)) : indexes;
        var notManifests = others.Except(manifests.Select(manifest => manifest.Name));
        return new Inventory([.. parts.Values], [.. notManifests], manifests.Count, damaged);
    }

    /// <inheritdoc cref="List"/>
    public static IReadOnlyList<Manifest> Manifests(StoreFolder store, string? dataset)
    {
        if (dataset is null)
            return [.. Manifest.All(store)];

        new StoredDatasets(store).RequireExists(dataset);
        return [.. Manifest.OfDataset(store, dataset)];
    }

    /// <summary>What is wrong with a part, or null.</summary>
    public static DamagedFile? Check(StoreFolder store, Part part) =>
        store.Exists(part.File) ? Check(store, part.File) : DamagedFile.Missing(part.File);

    /// <summary>What is wrong with a file, or null. One that has been removed meanwhile is not damaged.</summary>
    public static DamagedFile? Check(StoreFolder store, string file)
    {
        var problem = store.Exists(file) ? FindProblem(store, file) : null;
        return problem is not null && store.Exists(file) ? new DamagedFile(file, problem) : null;
    }

    private static string? FindProblem(StoreFolder store, string file)
    {
        try
        {
            return Path.GetExtension(file) switch
            {
                Checksum.Extension when !Checksum.Holds(store, file) => WrongChecksum,
                StoredPages.Extension when !store.HasWholePage(file) => WrongChecksum,
                ".json" when store.TryRead<object>(file) is null => WrongDocument,
                _ => null,
            };
        }
        catch (StoreException error) when (error.Refused)
        {
            return $"it cannot be read: {error.GetBaseException().Message.TrimEnd('.')}";
        }
    }

    private static IEnumerable<string> OtherFiles(StoreFolder store)
    {
        var runs = RunFolder.All(store);
        string[] folders =
        [
            ContentKeys.SurveysRoot,
            "requests",
            .. new StoredDatasets(store).Names.Select(StoredDatasets.FolderOf),
            .. runs.Select(run => run.Name),
            .. new StoredJobs(store).Ids.Select(StoredJobs.FolderOf),
        ];

        var ofUnits = runs.SelectMany(run => run.Units).SelectMany(unit => unit.Files);
        return folders.SelectMany(store.FileNames).Concat(ofUnits).Where(HasChecksum);
    }

    /// <summary>Marks are empty, and a download is an archive that lasts a day.</summary>
    private static bool HasChecksum(string file) =>
        Path.GetExtension(file) is Checksum.Extension or StoredPages.Extension or ".json";
}
