using System.Text.Json;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Exports;

/// <summary>
/// Says what an export is of, and which files are its own. It lies in the export's folder, where the next export and
/// <c>score</c> read it. It names neither the dataset nor the run, so that an anonymised export stays so.
/// </summary>
public sealed record ExportRecord
{
    public const string OfDatasetName = "adhdeeg-dataset.json";
    public const string OfRunName = "adhdeeg-run.json";

    public int FormatVersion { get; init; } = StoreJson.FormatVersion;

    /// <summary>A later export of the same source takes this one's place. It is a hash of the dataset's name.</summary>
    public required string Source { get; init; }

    /// <summary>Two exports with the same hash here belong together, such as a dataset's tables and pictures.</summary>
    public required string Contents { get; init; }

    /// <inheritdoc cref="Dataset.Digest"/>
    public required string Digest { get; init; }

    public required bool Anonymised { get; init; }

    /// <summary>Each file's size, by its path within the folder, with forward slashes.</summary>
    public IReadOnlyDictionary<string, long> Files { get; init; } = new Dictionary<string, long>();

    public static ExportRecord Of(Dataset dataset, bool anonymised)
    {
        var labels = dataset.Recordings.Select(each => new
        {
            each.Path,
            each.Subject,
            each.Diagnosis,
        });
        return new ExportRecord
        {
            Source = StoreJson.Hash(dataset.Name),
            Contents = StoreJson.Hash<object[]>([dataset.Digest, labels, anonymised]),
            Digest = dataset.Digest,
            Anonymised = anonymised,
        };
    }

    /// <summary>All runs count as one source, since their exports have files of the same names.</summary>
    public static ExportRecord Of(Run run, bool anonymised) =>
        new()
        {
            Source = "run",
            Contents = StoreJson.Hash<object[]>([run.Id, anonymised]),
            Digest = run.Dataset.Digest,
            Anonymised = anonymised,
        };

    /// <summary>The paths of the records that a folder holds. A run's comes first.</summary>
    public static IEnumerable<string> PathsIn(string folder) =>
        new[] { OfRunName, OfDatasetName }.Select(name => Path.Join(folder, name)).Where(File.Exists);

    /// <summary>Null if there is no such file, or if it holds no record of a format that this program knows.</summary>
    public static ExportRecord? Read(string path)
    {
        if (!File.Exists(path))
            return null;

        try
        {
            using var file = File.OpenRead(path);
            var record = JsonSerializer.Deserialize<ExportRecord>(file, StoreJson.Options);
            return record is { FormatVersion: <= StoreJson.FormatVersion, Files: not null } ? record : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The name by which <see cref="Files"/> lists a file.</summary>
    public static string NameWithin(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Writes the record into a folder that holds nothing but the export, and lists all of that.</summary>
    public void WriteInto(string folder, string name)
    {
        var files = new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories);
        var sizes = files.ToDictionary(file => NameWithin(folder, file.FullName), file => file.Length);
        Write(Path.Join(folder, name), sizes);
    }

    public void Write(string path, IDictionary<string, long> sizes)
    {
        var sorted = new SortedDictionary<string, long>(sizes, StringComparer.Ordinal);
        using var file = File.Create(path);
        JsonSerializer.Serialize(file, this with { Files = sorted }, StoreJson.Options);
    }
}
