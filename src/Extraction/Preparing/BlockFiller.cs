using System.Numerics.Tensors;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Gathers segments into blocks of a part's length, in single precision.</summary>
internal sealed class BlockFiller(
    IReadOnlyList<string> electrodes,
    int samples,
    double rateHz,
    Action<SegmentBlock> emit
) : IDisposable
{
    private readonly SegmentBlock _full = new(
        SegmentBlock.SegmentsPerPart(electrodes.Count, samples),
        electrodes,
        samples,
        rateHz
    );
    private int _count;

    public void Add(double startSeconds, ReadOnlySpan<double> segment)
    {
        TensorPrimitives.ConvertTruncating(segment, _full.Signal.Slice(_count * segment.Length, segment.Length));
        _full.StartSeconds[_count] = startSeconds;
        if (++_count < _full.Segments)
            return;
        emit(_full);
        _count = 0;
    }

    /// <summary>Emits the last, shorter block.</summary>
    public void Flush()
    {
        if (_count == 0)
            return;
        using var last = new SegmentBlock(_count, electrodes, samples, rateHz);
        _full.Signal[..last.Signal.Length].CopyTo(last.Signal);
        _full.StartSeconds[.._count].CopyTo(last.StartSeconds);
        emit(last);
        _count = 0;
    }

    public void Dispose() => _full.Dispose();
}
