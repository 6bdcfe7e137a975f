using System.IO.Hashing;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Store.Exports;

/// <summary>
/// Says what an export is of, and which files are its own. It holds hashes in place of names, so that an anonymised
/// export stays so.
/// </summary>
public sealed record ExportRecord
{
    /// <summary>All runs count as one source, since their exports have files of the same names.</summary>
    private const string AnyRun = "run";

    /// <summary>A later export of the same source takes this one's place.</summary>
    public required string SourceHash { get; init; }

    /// <summary>Exports that agree in this belong together, such as one dataset's tables and its pictures.</summary>
    public required string ContentsHash { get; init; }

    /// <inheritdoc cref="Dataset.Digest"/>
    public required string Digest { get; init; }

    public required bool Anonymised { get; init; }

    /// <summary>Each file's hash, by its path within the folder, with forward slashes.</summary>
    public IReadOnlyDictionary<string, string> Files { get; init; } = new Dictionary<string, string>();

    public static ExportRecord Of(Dataset dataset, bool anonymised)
    {
        var digest = dataset.Digest;
        var labels = dataset.Recordings.Select(each => $"{each.Path} {each.Subject} {each.Diagnosis}").ToList();
        var contents = new
        {
            digest,
            labels,
            anonymised,
        };
        return new ExportRecord
        {
            SourceHash = StoreJson.Hash(dataset.Name),
            ContentsHash = StoreJson.Hash(contents),
            Digest = digest,
            Anonymised = anonymised,
        };
    }

    public static ExportRecord Of(Run run, bool anonymised) =>
        new()
        {
            SourceHash = StoreJson.Hash(AnyRun),
            ContentsHash = StoreJson.Hash(new { run.Id, anonymised }),
            Digest = run.Dataset.Digest,
            Anonymised = anonymised,
        };

    /// <summary>The name by which <see cref="Files"/> lists a file.</summary>
    public static string NameWithin(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    public static string HashOfFile(string path)
    {
        using var file = File.OpenRead(path);
        var hash = new XxHash3();
        hash.Append(file);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>The record with all the files of a folder that holds nothing but the export.</summary>
    public ExportRecord WithFilesIn(string folder)
    {
        var paths = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories);
        return WithFiles(paths.Select(path => KeyValuePair.Create(NameWithin(folder, path), HashOfFile(path))));
    }

    public ExportRecord WithFiles(IEnumerable<KeyValuePair<string, string>> files) =>
        this with
        {
            Files = new SortedDictionary<string, string>(files.ToDictionary(), StringComparer.Ordinal),
        };
}
