namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// An MFF recording, which is a folder on disk or in an archive. Its contents are those of the file that every such
/// folder has, and its siblings are the other files inside it.
/// </summary>
internal sealed class RecordingFolder : InputFile
{
    private const string MainName = "info.xml";

    private readonly InputFile _main;

    private RecordingFolder(string path, InputFile main)
        : base(path) => _main = main;

    public override long Length => _main.Length;

    /// <summary>The folder that a source names, or null if it names something else.</summary>
    public static RecordingFolder? Find(RecordingSource source, DataRoots roots)
    {
        var name = (source.Entry ?? source.Path).TrimEnd('/', '\\');
        if (!name.EndsWith(".mff", StringComparison.OrdinalIgnoreCase))
            return null;
        if (source.Entry is not null)
        {
            return DiskFile.Find(source.Path, roots) is { } archive
                ? new RecordingFolder($"{source.Path}/{name}", ArchiveFile.Find(archive, $"{name}/{MainName}"))
                : null;
        }

        if (!Directory.Exists(roots.Check(name)))
            return null;
        var main = DiskFile.Find(System.IO.Path.Join(name, MainName), roots)
            ?? throw new InputException(name, $"its {MainName} is missing. Copy the whole folder again.");
        return new RecordingFolder(name, main);
    }

    public override Stream Open() => _main.Open();

    public override IEnumerable<string> SiblingNames() => _main.SiblingNames();

    protected override InputFile? FindSibling(string name) => _main.Sibling(name);
}
