using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Store;

/// <summary>Files that are written and not yet flushed. Work fills it on a core, and the wait for the disk happens elsewhere.</summary>
public sealed class PendingWrites(StoreFolder store) : IDisposable
{
    private readonly List<(StagedFile File, string Name)> _files = [];
    private readonly List<Part> _parts = [];

    public IReadOnlyList<Part> Parts => _parts;

    public void Add<T>(string name, T document)
    {
        var cut = name.LastIndexOf('/');
        _files.Add((store.Stage(name[..cut]), name[(cut + 1)..]));
        StoreJson.Encode(document, _files[^1].File);
    }

    public Part AddPart(string folder, int number, int segments, ArrayPack arrays)
    {
        var file = store.Stage(folder);
        _files.Add((file, ""));
        _files[^1] = (file, Checksum.NameOf(Part.Stem(number), arrays.WriteTo(file.Append)));
        _parts.Add(
            new Part($"{folder}/{_files[^1].Name}", segments, file.Length, new Dictionary<string, long>(arrays.Counts))
        );
        return _parts[^1];
    }

    /// <summary>Makes the files appear in the order that they were added, so an index never precedes its parts.</summary>
    public void Commit() => _files.ForEach(entry => entry.File.Commit(entry.Name));

    public void Dispose() => _files.ForEach(entry => entry.File.Dispose());
}
