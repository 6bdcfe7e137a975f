using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A file of a cohort, on disk or in an archive.</summary>
/// <param name="Path">Its path within the cohort, with forward slashes.</param>
/// <param name="Source">How to open it.</param>
internal sealed record CohortFile(string Path, RecordingSource Source)
{
    public string[] Folders => FoldersOf(Path);

    /// <summary>The path of its folder, which is empty at the top.</summary>
    public string Folder => string.Join('/', Folders);

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Name);

    public bool IsTable => Has(".csv") || Has(".tsv");

    /// <summary>What messages call it.</summary>
    public string FullPath => Source.Entry is null ? Source.Path : $"{Source.Path}/{Source.Entry}";

    /// <summary>The folders of a path within a cohort, outermost first.</summary>
    public static string[] FoldersOf(string path) => path.Split('/')[..^1];

    /// <summary>Whether it is in <paramref name="folder"/>, at any depth.</summary>
    public bool IsUnder(string folder) => folder == "" || Path.StartsWith(folder + "/", StringComparison.Ordinal);

    public bool Has(string extension) => Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}

/// <summary>
/// Lists what is in a cohort's folder or archive, without the files that operating systems leave there.
/// </summary>
internal sealed class CohortFiles(DataRoots roots, CohortNotes notes)
{
    private const int MaxDepth = 40;

    private readonly List<CohortFile> _files = [];
    private readonly HashSet<string> _visited = [];

    public List<CohortFile> List(string root)
    {
        if (Directory.Exists(roots.Check(root)))
            Walk(root, "", 0);
        else if (!File.Exists(root))
            throw new InputException(root, "there is no such folder or file. Check the path.");
        else if (IsArchive(root))
            AddArchive(root, Path.GetFileName(root));
        else
            _files.Add(new CohortFile(Path.GetFileName(root), new RecordingSource(root)));
        return [.. _files.OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    private static bool IsArchive(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    private static bool IsClosedArchive(string path) =>
        ((string[])[".7z", ".rar", ".tar", ".tgz", ".tar.gz"]).Any(ending =>
            path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)
        );

    private static bool IsLitter(string name) =>
        name.StartsWith('.')
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name is "__MACOSX" or "$RECYCLE.BIN" or "lost+found" or "adhdeeg-store";

    private void Walk(string folder, string relative, int depth)
    {
        var directory = new DirectoryInfo(roots.Check(folder));
        if (
            depth > MaxDepth
            || !_visited.Add(directory.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? directory.FullName)
        )
            return;
        List<FileSystemInfo> entries;
        try
        {
            entries =
            [
                .. directory
                    .EnumerateFileSystemInfos()
                    .Where(entry => !IsLitter(entry.Name))
                    .OrderBy(entry => entry.Name, StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (InputFile.IsReadFailure(error))
        {
            throw InputFile.Explain(folder, error);
        }

        foreach (var entry in entries)
        {
            var path = Path.Join(folder, entry.Name);
            var name = relative + entry.Name;
            try
            {
                if (entry is DirectoryInfo)
                    Walk(path, name + "/", depth + 1);
                else if (IsClosedArchive(name))
                    notes.Warnings.Add(
                        $"{name} is passed over, since only zip archives are read. Unpack it if it holds recordings."
                    );
                else if (!IsArchive(path))
                    _files.Add(new CohortFile(name, new RecordingSource(path)));
                else if (Directory.Exists(path[..^4]))
                    notes.Warnings.Add($"{name} is passed over, since the folder of that name is beside it.");
                else
                    AddArchive(path, name);
            }
            catch (InputException error)
            {
                notes.Excluded.Add(new Exclusion(name, error.Cause));
            }
        }
    }

    private void AddArchive(string path, string name) =>
        _files.AddRange(
            InputFile
                .Use(new RecordingSource(path), roots, archive => ArchiveFile.List(archive))
                .Where(entry => !entry.Split('/').Any(step => step is not ("." or "..") && IsLitter(step)))
                .Select(entry => new CohortFile($"{name}/{entry}", new RecordingSource(path) { Entry = entry }))
        );
}
