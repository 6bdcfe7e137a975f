using System.Runtime.CompilerServices;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning;

/// <summary>Reads pieces of one extractor's arrays from wherever they lie in the store. Any number of threads may use it.</summary>
public sealed class PartReader(Inputs inputs, string extractor) : IDisposable
{
    private const int MaxOpenFiles = 2048;

    private readonly Dictionary<string, ArrayFile> _open = [];

    /// <summary>Fills <paramref name="destination"/> from element <paramref name="offset"/> of one segment of an array.</summary>
    public void Read<T>(string array, int recording, int segment, long offset, Span<T> destination)
        where T : unmanaged
    {
        var parts = inputs.Recordings[recording].Arrays[extractor].Parts;
        var (number, within) = Math.DivRem(segment, parts[0].Segments);
        lock (_open)
        {
            if (!_open.TryGetValue(parts[number].File, out var file))
            {
                if (_open.Count == MaxOpenFiles)
                    Dispose();
                _open[parts[number].File] = file = ArrayFile.Open(inputs.Store, parts[number].File);
            }

            file.Read(
                array,
                within * (file.Layout(array).Bytes / Unsafe.SizeOf<T>() / parts[number].Segments) + offset,
                destination
            );
        }
    }

    public void Dispose()
    {
        lock (_open)
        {
            foreach (var file in _open.Values)
                file.Dispose();
            _open.Clear();
        }
    }
}
