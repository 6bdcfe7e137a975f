using System.Runtime.CompilerServices;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning;

/// <summary>Reads pieces of one extractor's arrays from the store. Any number of threads may use it.</summary>
public sealed class PartReader(Inputs inputs, string extractor) : IDisposable
{
    private const int MaxOpenFiles = 2048;

    private readonly Dictionary<string, ArrayFile> _openFiles = [];

    /// <summary>Fills the destination from one segment of an array, starting at an element of that segment.</summary>
    public void Read<T>(string array, int recording, int segment, long offset, Span<T> destination)
        where T : unmanaged
    {
        // Every part but the last has as many segments as the first.
        var parts = inputs.Recordings[recording].Arrays[extractor].Parts;
        var (partNumber, segmentInPart) = Math.DivRem(segment, parts[0].Segments);
        var part = parts[partNumber];
        lock (_openFiles)
        {
            var file = Open(part.File);
            var elementsPerSegment = file.Layout(array).Bytes / Unsafe.SizeOf<T>() / part.Segments;
            file.Read(array, segmentInPart * elementsPerSegment + offset, destination);
        }
    }

    public void Dispose()
    {
        lock (_openFiles)
            CloseAll();
    }

    private ArrayFile Open(string name)
    {
        if (_openFiles.TryGetValue(name, out var open))
            return open;
        if (_openFiles.Count == MaxOpenFiles)
            CloseAll();

        var file = ArrayFile.Open(inputs.Store, name);
        _openFiles[name] = file;
        return file;
    }

    private void CloseAll()
    {
        foreach (var file in _openFiles.Values)
            file.Dispose();
        _openFiles.Clear();
    }
}
