using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Store;

/// <summary>
/// Files that are written and not yet flushed. Work fills it on a core, and the wait for the disk happens elsewhere.
/// </summary>
public sealed class PendingWrites(StoreFolder store) : IDisposable
{
    /// <summary>Every file that was begun, so that one whose writing failed is removed too.</summary>
    private readonly List<StagedFile> _staged = [];
    private readonly List<(StagedFile File, string Name)> _written = [];
    private readonly List<Part> _parts = [];

    public IReadOnlyList<Part> Parts => _parts;

    /// <summary>Writes a document as JSON.</summary>
    public void Add<T>(string name, T document)
    {
        var slash = name.LastIndexOf('/');
        var file = Stage(name[..slash]);
        StoreJson.Encode(document, file);
        _written.Add((file, name));
    }

    /// <summary>Writes arrays as the part with a given number, whose name then ends in their checksum.</summary>
    public Part AddPart(string folder, int number, int segments, ArrayPack arrays)
    {
        var file = Stage(folder);
        var hash = arrays.WriteTo(file.Append);
        var name = $"{folder}/{Checksum.NameOf(Part.Stem(number), hash)}";
        _written.Add((file, name));

        var part = new Part(name, segments, file.Length, new Dictionary<string, long>(arrays.Counts));
        _parts.Add(part);
        return part;
    }

    /// <summary>Makes the files appear in the order that they were added, so no index precedes its parts.</summary>
    public void Commit()
    {
        foreach (var (file, name) in _written)
        {
            if (!IsStoredAlready(name))
                file.Commit(Path.GetFileName(name));
        }
    }

    public void Dispose() => _staged.ForEach(file => file.Dispose());

    /// <summary>An equal part is left alone. A trainer may have it open, and on NFS would lose its handle.</summary>
    private bool IsStoredAlready(string name) =>
        name.EndsWith(Checksum.Extension, StringComparison.Ordinal)
        && store.Exists(name)
        && Checksum.Holds(store, name);

    private StagedFile Stage(string folder)
    {
        var file = store.Stage(folder);
        _staged.Add(file);
        return file;
    }
}
