using System.Numerics.Tensors;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Gathers the scalp rows of segments into blocks of a part's length, in single precision.</summary>
internal sealed class BlockFiller(
    IReadOnlyList<string> electrodes,
    int samples,
    double rateHz,
    Action<SegmentBlock> emit
) : IDisposable
{
    private readonly SegmentBlock _block = new(
        SegmentBlock.SegmentsPerPart(electrodes.Count, samples),
        electrodes,
        samples,
        rateHz
    );
    private int _count;

    public void Add(Segment segment)
    {
        ReadOnlySpan<double> scalp = segment.Values.AsSpan(0, electrodes.Count * samples);
        TensorPrimitives.ConvertTruncating(scalp, _block.Segment(_count));
        _block.StartSeconds[_count] = segment.StartSeconds;
        _count++;
        if (_count < _block.Segments)
            return;
        emit(_block);
        _count = 0;
    }

    /// <summary>Emits the last, shorter block.</summary>
    public void Flush()
    {
        if (_count == 0)
            return;
        using var last = new SegmentBlock(_count, electrodes, samples, rateHz);
        _block.Signal[..last.Signal.Length].CopyTo(last.Signal);
        _block.StartSeconds[.._count].CopyTo(last.StartSeconds);
        emit(last);
        _count = 0;
    }

    public void Dispose() => _block.Dispose();
}
