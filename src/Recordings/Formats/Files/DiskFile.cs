namespace AdhdEeg.Recordings.Formats;

/// <summary>A file on disk that the data roots allow.</summary>
internal sealed class DiskFile : InputFile
{
    private readonly FileInfo _target;
    private readonly DataRoots _roots;

    private DiskFile(string path, FileInfo target, DataRoots roots)
        : base(path)
    {
        _target = target;
        _roots = roots;
    }

    public override long Length => _target.Length;

    public static DiskFile? Find(string path, DataRoots roots)
    {
        var allowed = roots.Check(path);
        if (!File.Exists(allowed))
            return null;
        var target =
            File.ResolveLinkTarget(System.IO.Path.GetFullPath(allowed), returnFinalTarget: true) as FileInfo
            ?? new FileInfo(allowed);
        return target.Exists ? new DiskFile(path, target, roots) : null;
    }

    // Pipes and devices have no length, and opening one could wait for ever.
    public override Stream Open() =>
        Length == 0
            ? new MemoryStream()
            : new FileStream(_target.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public override IEnumerable<string> SiblingNames()
    {
        var folder = System.IO.Path.GetDirectoryName(Path) is { Length: > 0 } named ? named : ".";
        return new DirectoryInfo(_roots.Check(folder)).EnumerateFiles().Select(file => file.Name);
    }

    protected override InputFile? FindSibling(string name)
    {
        var folder = System.IO.Path.GetDirectoryName(Path);
        if (Find(System.IO.Path.Join(folder, name), _roots) is { } exact)
            return exact;
        var match = SiblingNames()
            .Where(other => name.Equals(other, StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal);
        return match is null ? null : Find(System.IO.Path.Join(folder, match), _roots);
    }
}
