using System.IO.Compression;

namespace AdhdEeg.Recordings.Formats;

/// <summary>An entry of a zip archive. Its name only finds it there, and never becomes a path on disk.</summary>
internal sealed class ArchiveFile : InputFile
{
    private readonly InputFile _archive;
    private readonly string _entry;

    private ArchiveFile(InputFile archive, ZipArchiveEntry entry)
        : base($"{archive.Path}/{NameOf(entry)}")
    {
        _archive = archive;
        _entry = entry.FullName;
        Length = entry.Length;
        if (NameOf(entry).StartsWith('/') || NameOf(entry).Split('/').Contains(".."))
            throw Fault("its name leads out of the archive. Pack the archive again from inside its folder.");
        if (entry.IsEncrypted)
            throw Fault("it is encrypted. Unpack the archive with its password.");
        ReaderLimits.CheckUnpacked(this, entry.Length, Math.Min(entry.CompressedLength, archive.Length));
    }

    public override long Length { get; }

    /// <summary>The start of its entry's name, up to and with the last slash.</summary>
    private string Folder => _entry.Replace('\\', '/')[..^Name.Length];

    /// <summary>Finds an entry. One in an inner archive is named as <c>inner.zip/entry</c>.</summary>
    public static ArchiveFile Find(InputFile archive, string name, int level = 1)
    {
        CheckLevel(archive, level);
        name = name.Replace('\\', '/');
        using var zip = OpenArchive(archive);
        if (zip.Entries.FirstOrDefault(entry => NameOf(entry) == name) is { } found)
            return new ArchiveFile(archive, found);
        var inner = zip.Entries.FirstOrDefault(entry =>
            IsArchive(entry) && name.StartsWith(NameOf(entry) + "/", StringComparison.Ordinal)
        ) ?? throw archive.Fault($"it has no entry {name}. Check that it is the right archive.");
        return Find(new ArchiveFile(archive, inner), name[(inner.FullName.Length + 1)..], level + 1);
    }

    /// <summary>The names that <see cref="Find"/> takes, in ordinal order.</summary>
    public static List<string> List(InputFile archive, int level = 1)
    {
        CheckLevel(archive, level);
        using var zip = OpenArchive(archive);
        var names = new List<string>();
        foreach (var entry in zip.Entries.Where(entry => !NameOf(entry).EndsWith('/')))
        {
            names.AddRange(
                IsArchive(entry)
                    ? List(new ArchiveFile(archive, entry), level + 1).Select(name => $"{NameOf(entry)}/{name}")
                    : [NameOf(entry)]
            );
            if (names.Count > ReaderLimits.ArchiveEntries)
                throw archive.Fault($"it has more entries than the limit of {ReaderLimits.ArchiveEntries}. Unpack it.");
        }

        return [.. names.Distinct().Order(StringComparer.Ordinal)];
    }

    public override Stream Open()
    {
        using var source = OpenForwards();
        return Spool.Copy(source, Length);
    }

    public override Stream OpenForwards()
    {
        var zip = OpenArchive(_archive);
        try
        {
            var entry = zip.GetEntry(_entry) ?? throw new InvalidDataException();
            return new CheckedEntryStream(zip, entry);
        }
        catch
        {
            zip.Dispose();
            throw;
        }
    }

    public override IEnumerable<string> SiblingNames()
    {
        var folder = Folder;
        using var zip = OpenArchive(_archive);
        var below = zip.Entries.Select(NameOf).Where(name => name.StartsWith(folder, StringComparison.Ordinal));
        return [.. below.Select(name => name[folder.Length..]).Where(name => name != "" && !name.Contains('/'))];
    }

    protected override InputFile? FindSibling(string name)
    {
        var wanted = Folder + name;
        using var zip = OpenArchive(_archive);
        var match = zip
            .Entries.Where(entry => wanted.Equals(NameOf(entry), StringComparison.OrdinalIgnoreCase))
            .MaxBy(entry => NameOf(entry) == wanted);
        return match is null ? null : new ArchiveFile(_archive, match);
    }

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static bool IsArchive(ZipArchiveEntry entry) =>
        entry.FullName.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
        && !NameOf(entry).Split('/')[^1].StartsWith("._", StringComparison.Ordinal);

    private static void CheckLevel(InputFile archive, int level)
    {
        if (level > ReaderLimits.ArchiveNesting)
            throw archive.Fault(
                $"archives are nested deeper than the limit of {ReaderLimits.ArchiveNesting}. Unpack the outer ones."
            );
    }

    private static ZipArchive OpenArchive(InputFile archive)
    {
        var stream = archive.Open();
        try
        {
            return new ZipArchive(stream, ZipArchiveMode.Read);
        }
        catch (InvalidDataException error)
        {
            stream.Dispose();
            throw archive.Fault("it is truncated, or not a zip archive. Copy it again.", error);
        }
    }
}
