using AdhdEeg.Signal.Vectors;

namespace AdhdEeg.Signal.Components;

/// <summary>
/// Signals stored a block of samples at a time, so that one block of all of them stays in the processor's cache. The
/// last block is filled up with zeros.
/// </summary>
internal sealed class SampleBlocks
{
    /// <summary>
    /// A whole number of pairs of vectors. With a power of two, the rows would compete for cache lines.
    /// </summary>
    public const int Length = 240;

    private readonly AlignedFloats _values;

    public SampleBlocks(int rows, int samples)
    {
        Rows = rows;
        Samples = samples;
        Count = (samples + Length - 1) / Length;
        _values = new AlignedFloats(Count * rows * Length);
    }

    public int Rows { get; }

    /// <summary>The length of a signal, without the zeros.</summary>
    public int Samples { get; }

    /// <summary>The number of blocks.</summary>
    public int Count { get; }

    public Span<float> Row(int block, int row) => _values.Span.Slice((block * Rows + row) * Length, Length);

    /// <summary>All the rows of one block, one after another.</summary>
    public Lanes Block(int block) => _values.Lanes.From(block * Rows * Length);
}
