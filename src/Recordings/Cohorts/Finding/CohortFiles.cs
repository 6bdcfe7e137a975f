using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Lists what is in a cohort's folder or archive, without the files that operating systems leave there.
/// </summary>
internal sealed class CohortFiles(DataRoots roots, CohortNotes notes)
{
    private const int MaxDepth = 40;

    private static readonly string[] ClosedArchives = [".7z", ".rar", ".tar", ".tgz", ".tar.gz"];

    private readonly List<CohortFile> _files = [];
    private readonly HashSet<string> _visited = [];

    /// <summary>Whether a folder of this name is one recording, as in EGI's MFF and in MEF.</summary>
    public static bool IsRecordingFolder(string name) =>
        Path.GetExtension(Path.TrimEndingDirectorySeparator(name)).ToLowerInvariant() is ".mff" or ".mefd";

    public List<CohortFile> List(string root)
    {
        var isFolder = Directory.Exists(roots.Check(root));
        if (!isFolder && !File.Exists(root))
            throw new InputException(root, "there is no such folder or file. Check the path.");

        if (isFolder && !IsRecordingFolder(root))
            Walk(root, "", 0);
        else if (IsArchive(root))
            AddArchive(root, Path.GetFileName(root));
        else
            _files.Add(new CohortFile(Path.GetFileName(root), new RecordingSource(root)));

        ExportedFiles.Remove(_files, roots, notes);
        return [.. _files.OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    private static bool IsArchive(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    private static bool IsClosedArchive(string path) =>
        ClosedArchives.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static bool IsLitter(string name) =>
        name.StartsWith('.')
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name is "__MACOSX" or "$RECYCLE.BIN" or "lost+found" or "adhdeeg-store";

    private static List<FileSystemInfo> EntriesOf(DirectoryInfo directory, string folder)
    {
        try
        {
            var entries = directory.EnumerateFileSystemInfos().Where(entry => !IsLitter(entry.Name));
            return [.. entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
        }
        catch (Exception error) when (InputFile.IsReadFailure(error))
        {
            throw InputFile.Explain(folder, error);
        }
    }

    /// <summary>An archive's entry, or the recording's folder that it is in.</summary>
    private static string WholeRecording(string entry)
    {
        var folders = CohortFile.FoldersOf(entry);
        var level = Array.FindIndex(folders, IsRecordingFolder);
        return level < 0 ? entry : string.Join('/', folders[..(level + 1)]);
    }

    private void Walk(string folder, string relative, int depth)
    {
        var directory = new DirectoryInfo(roots.Check(folder));
        var realPath = directory.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? directory.FullName;
        if (depth > MaxDepth || !_visited.Add(realPath))
            return;

        foreach (var entry in EntriesOf(directory, folder))
        {
            var path = Path.Join(folder, entry.Name);
            var name = relative + entry.Name;
            try
            {
                if (entry is DirectoryInfo && !IsRecordingFolder(name))
                    Walk(path, name + "/", depth + 1);
                else
                    Add(path, name);
            }
            catch (InputException error)
            {
                notes.Excluded.Add(new Exclusion(name, error.Cause));
            }
        }
    }

    private void Add(string path, string name)
    {
        if (IsClosedArchive(name))
            notes.Warnings.Add(
                $"{name} is passed over, since only zip archives are read. Unpack it if it holds recordings."
            );
        else if (!Path.HasExtension(name) && UnfetchedFiles.BrokenLink(path) is { } target)
            notes.Warnings.Add($"{name} is a link to {target}, which is not there. Mend it if it led to recordings.");
        else if (!IsArchive(path))
            _files.Add(new CohortFile(name, new RecordingSource(path)));
        else if (Directory.Exists(path[..^4]))
            notes.Warnings.Add($"{name} is passed over, since the folder of that name is beside it.");
        else
            AddArchive(path, name);
    }

    private void AddArchive(string path, string name)
    {
        var archive = new RecordingSource(path);
        UnfetchedFiles.Require(archive, roots);
        var entries = InputFile
            .Use(archive, roots, file => ArchiveFile.List(file))
            .Where(entry => !entry.Split('/').Any(step => step is not ("." or "..") && IsLitter(step)))
            .Select(WholeRecording)
            .Distinct()
            .ToList();
        if (IsRecordingFolder(name[..^4]) && !entries.Exists(IsRecordingFolder))
            throw new InputException(
                path,
                $"it holds a recording's files without their folder. Unpack it into {Path.GetFileName(name)[..^4]}."
            );
        _files.AddRange(entries.Select(entry => new CohortFile($"{name}/{entry}", archive with { Entry = entry })));
    }
}
