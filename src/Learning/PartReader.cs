using System.Runtime.CompilerServices;
using AdhdEeg.Learning.Reading;

namespace AdhdEeg.Learning;

/// <summary>Reads pieces of one extractor's arrays from the store. Any number of threads may use it.</summary>
public sealed class PartReader(Inputs inputs, string extractor) : IDisposable
{
    private const int MaxOpenFiles = 2048;

    /// <summary>All readers share the files, so that many fits at once stay within the process's limit.</summary>
    private static readonly OpenFiles Files = new(MaxOpenFiles);

    /// <summary>Fills the destination from one segment of an array, starting at an element of that segment.</summary>
    public void Read<T>(string array, int recording, int segment, long offset, Span<T> destination)
        where T : unmanaged
    {
        // Every part but the last has as many segments as the first.
        var parts = inputs.Recordings[recording].Arrays[extractor].Parts;
        var (partNumber, segmentInPart) = Math.DivRem(segment, parts[0].Segments);
        var part = parts[partNumber];

        using var loan = Files.Borrow(inputs.Store, part.File);
        var elementsPerSegment = loan.File.Layout(array).Bytes / Unsafe.SizeOf<T>() / part.Segments;
        loan.File.Read(array, segmentInPart * elementsPerSegment + offset, destination);
    }

    /// <summary>Leaves no file open. Another reader that still needs one opens it again.</summary>
    public void Dispose() => Files.CloseIdle();
}
