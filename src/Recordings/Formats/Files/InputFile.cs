namespace AdhdEeg.Recordings.Formats;

/// <summary>A user's file, on disk or in an archive.</summary>
/// <param name="path">What messages call it.</param>
internal abstract class InputFile(string path)
{
    public string Path { get; } = path;

    public string Name => NameOf(Path);

    public string Stem => StemOf(Name);

    public string Extension => ExtensionOf(Name);

    public abstract long Length { get; }

    public virtual bool IsEmpty => Length == 0;

    /// <summary>The file as it lies on disk or in its archive, where this one is what that unpacks to.</summary>
    public virtual InputFile Stored => this;

    /// <summary>A path's last name without its extension and without .gz.</summary>
    public static string StemOf(string path) => System.IO.Path.GetFileNameWithoutExtension(UnpackedName(path));

    /// <summary>A path's extension in lower case. That of <c>x.csv.gz</c> is <c>.csv</c>.</summary>
    public static string ExtensionOf(string path) => System.IO.Path.GetExtension(UnpackedName(path)).ToLowerInvariant();

    /// <summary>
    /// Finds a source's file for <paramref name="use"/>, and turns a failure to read it into an
    /// <see cref="InputException"/>.
    /// </summary>
    public static T Use<T>(RecordingSource source, DataRoots roots, Func<InputFile, T> use)
    {
        try
        {
            var file = RecordingFolder.Find(source, roots) ?? FindFile(source, roots);
            return file.IsEmpty ? throw file.Fault("it is empty. Copy or export it again.") : use(file);
        }
        catch (Exception error) when (IsReadFailure(error))
        {
            throw Explain(source.Entry is null ? source.Path : $"{source.Path}/{source.Entry}", error);
        }
    }

    /// <summary>A stream that can seek.</summary>
    public abstract Stream Open();

    /// <summary>A stream for one pass from the start.</summary>
    public virtual Stream OpenForwards() => Open();

    /// <summary>
    /// The file of that name in the same folder, in any letter case. Folders in the name are ignored, so a header
    /// cannot lead elsewhere.
    /// </summary>
    public InputFile? Sibling(string name) =>
        NameOf(name) is var own && own.Trim('.', ' ').Length > 0 && own.Length < 256 && !own.Any(char.IsControl)
            ? FindSibling(own)
            : null;

    /// <summary>The names of the files in the same folder, in no order.</summary>
    public abstract IEnumerable<string> SiblingNames();

    public byte[] ReadAll(int limit)
    {
        if (Length > limit)
            throw Fault(
                $"it has {Length} bytes, and the limit for such a file is {limit}. Check that it is the right file."
            );
        using var stream = Open();
        var bytes = new byte[Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public InputException Fault(string cause, Exception? inner = null) => new(Path, cause, inner);

    public InputException Truncated(string evidence) => Fault($"it is truncated: {evidence}. Copy or export it again.");

    public InputException Damaged(string evidence, Exception? inner = null) =>
        Fault($"it is damaged: {evidence}. Copy or export it again.", inner);

    /// <summary>Whether the system or a decompressor threw <paramref name="error"/> because of the file.</summary>
    public static bool IsReadFailure(Exception error) =>
        error is (IOException and not ScratchSpaceException) or UnauthorizedAccessException or InvalidDataException;

    public static InputException Explain(string path, Exception failure) =>
        new(
            path,
            failure switch
            {
                EndOfStreamException => "it is truncated: it ends before its contents do. Copy or export it again.",
                InvalidDataException =>
                    "it is damaged: its compressed data cannot be unpacked. Copy or export it again.",
                UnauthorizedAccessException => "it cannot be read: permission is denied. Give this user read access.",
                _ => $"it cannot be read: {failure.Message}",
            },
            failure
        );

    protected abstract InputFile? FindSibling(string name);

    private static InputFile FindFile(RecordingSource source, DataRoots roots)
    {
        InputFile file = DiskFile.Find(source.Path, roots)
            ?? throw new InputException(source.Path, WhyNoFile(source.Path));
        return GzipFile.Unpack(source.Entry is { } entry ? ArchiveFile.Find(file, entry) : file);
    }

    private static string WhyNoFile(string path)
    {
        if (Directory.Exists(path))
            return "it is a folder. Name the files in it.";

        // This is how a cohort's listing shows a file in an archive.
        if (path.Replace('\\', '/').Contains(".zip/", StringComparison.OrdinalIgnoreCase))
            return "there is no such file. If it is inside a zip archive, name the archive, or unpack it.";
        return "there is no such file. Check the path.";
    }

    private static string UnpackedName(string path) =>
        GzipFile.HasEnding(path) ? NameOf(path)[..^GzipFile.Ending.Length] : NameOf(path);

    private static string NameOf(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
}
