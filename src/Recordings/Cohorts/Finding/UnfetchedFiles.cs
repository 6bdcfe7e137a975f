using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>
/// Recognises what git-annex and Git LFS leave in place of a file whose content has not been downloaded. A fresh clone
/// of an OpenNeuro dataset holds little else.
/// </summary>
internal static partial class UnfetchedFiles
{
    /// <summary>A pointer is a line or three of text.</summary>
    private const int MaxPointerBytes = 1024;

    private const string LfsPointerStart = "version https://git-lfs.github.com/spec/";
    private const string InAnnex =
        "is a git-annex link without its content. Fetch it with 'datalad get' or 'git annex get'.";
    private const string InLfs = "is a Git LFS pointer without its content. Fetch it with 'git lfs pull'.";

    /// <summary>The extensions of the files that go with a recording under its own name.</summary>
    private static readonly Dictionary<string, string[]> PartExtensions = new()
    {
        [".vhdr"] = [".eeg", ".dat", ".vmrk"],
        [".set"] = [".fdt"],
        [".easy"] = [".info"],
    };

    /// <exception cref="InputException">The content of the file, or of one of its parts, is absent.</exception>
    public static void Require(RecordingSource source, DataRoots roots)
    {
        var path = source.Entry is null ? source.Path : $"{source.Path}/{source.Entry}";
        if (Absence(source, roots) is { } absence)
            throw new InputException(path, $"it {absence}");
        foreach (var part in PartsOf(source, roots))
        {
            if (Absence(part, roots) is { } ofPart)
                throw new InputException(path, $"its file {Path.GetFileName(part.Entry ?? part.Path)} {ofPart}");
        }
    }

    /// <summary>Whether an archive may hold a pointer. One pass is much quicker than asking of each entry.</summary>
    public static bool MayBeIn(string archive, DataRoots roots)
    {
        try
        {
            return InputFile.Use(new RecordingSource(archive), roots, file =>
            {
                using var zip = new ZipArchive(file.Open());
                return zip.Entries.Any(MayBePointer);
            });
        }
        catch (InputException)
        {
            return true;
        }
    }

    /// <summary>Where a symbolic link points, if nothing is there. Null for any other path.</summary>
    public static string? BrokenLink(string path)
    {
        var link = new FileInfo(path);
        if (link.LinkTarget is not { } target || Directory.Exists(path))
            return null;
        try
        {
            return link.ResolveLinkTarget(returnFinalTarget: true) is { Exists: true } ? null : target;
        }
        catch (IOException)
        {
            // The links run in a circle.
            return target;
        }
    }

    /// <summary>The text of a file that is as short as a pointer. Null for any other file.</summary>
    public static string? ShortText(RecordingSource source, DataRoots roots)
    {
        try
        {
            InputFile? file = DiskFile.Find(source.Path, roots);
            if (file is not null && source.Entry is { } entry)
                file = ArchiveFile.Find(file, entry);
            return file is { Length: <= MaxPointerBytes }
                ? Encoding.UTF8.GetString(file.ReadAll(MaxPointerBytes))
                : null;
        }
        catch (Exception error) when (error is InputException || InputFile.IsReadFailure(error))
        {
            // Its reader says what else is wrong with it.
            return null;
        }
    }

    /// <summary>What the file is in place of its content, and what to do. Null if it is no link or pointer.</summary>
    private static string? Absence(RecordingSource source, DataRoots roots)
    {
        if (!roots.Allows(source.Path))
            return null;
        if (BrokenLink(source.Path) is { } target)
            return AnnexObject().IsMatch(target)
                ? InAnnex
                : $"is a link to {target}, which is not there. Fetch that file, or mend the link.";

        return AbsenceIn(ShortText(source, roots) ?? "");
    }

    /// <summary>An unlocked annex file holds its key, and so does a link that went through zip or Windows.</summary>
    private static string? AbsenceIn(string text)
    {
        if (AnnexObject().IsMatch(text))
            return InAnnex;
        return text.StartsWith(LfsPointerStart, StringComparison.Ordinal) ? InLfs : null;
    }

    private static bool MayBePointer(ZipArchiveEntry entry)
    {
        if (entry.Length > MaxPointerBytes)
            return entry.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        using var stream = entry.Open();
        var start = new byte[entry.Length];
        stream.ReadExactly(start);
        return AbsenceIn(Encoding.UTF8.GetString(start)) is not null;
    }

    /// <summary>The other files that a recording may consist of, whether or not they exist.</summary>
    private static IEnumerable<RecordingSource> PartsOf(RecordingSource source, DataRoots roots)
    {
        var path = source.Entry ?? source.Path;
        if (source.Entry is null && CohortFiles.IsRecordingFolder(path) && Directory.Exists(path))
            return FilesIn(path, roots).Select(file => new RecordingSource(file));

        var extensions = PartExtensions.GetValueOrDefault(InputFile.ExtensionOf(path), []);
        var names = extensions.Select(extension => InputFile.StemOf(path) + extension);
        var folder = path[..^Path.GetFileName(path).Length];
        return names
            .Union(CompanionFiles.NamedInHeader(source, roots))
            .Select(name => source.Entry is null ? new(folder + name) : source with { Entry = folder + name });
    }

    private static string[] FilesIn(string folder, DataRoots roots)
    {
        try
        {
            return Directory.GetFiles(roots.Check(folder));
        }
        catch (Exception error) when (InputFile.IsReadFailure(error))
        {
            throw InputFile.Explain(folder, error);
        }
    }

    [GeneratedRegex(@"^([^\n\0]*[/\\])?annex[/\\]objects[/\\]")]
    private static partial Regex AnnexObject();
}
