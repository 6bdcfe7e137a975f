using System.Buffers;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads a signal that is stored as one matrix after another, with other bytes between them. Its streams belong to the
/// caller.
/// </summary>
internal sealed class BlockReader(InputFile file) : ISampleReader
{
    private const int MostNumbersAtOnce = 1 << 16;

    /// <summary>Blocks of one shape at equal distances take one entry, so a long file has few.</summary>
    private readonly List<Run> _runs = [];
    private readonly List<long> _firstSamples = [];

    /// <summary>The length of all blocks together.</summary>
    public long Samples { get; private set; }

    public void Add(Stream stream, MatrixLayout block)
    {
        if (block.Samples == 0)
            return;
        if (_runs.Count > 0 && _runs[^1].Extended(stream, block) is { } longer)
        {
            _runs[^1] = longer;
        }
        else
        {
            ReaderLimits.CheckBlocks(file, _runs.Count + 1);
            _runs.Add(new Run(stream, block, Count: 1, StrideBytes: 0));
            _firstSamples.Add(Samples);
        }

        Samples += block.Samples;
    }

    public void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        var mostSamples = Math.Max(1, MostNumbersAtOnce / channels.Length);
        var piece = ArrayPool<double>.Shared.Rent(mostSamples * channels.Length);
        for (int done = 0, length; done < count; done += length)
        {
            var (stream, block, within) = Locate(start + done);
            length = (int)Math.Min(Math.Min(count - done, mostSamples), block.Samples - within);
            using var matrix = new MatrixReader(() => stream, block, leaveOpen: true);
            matrix.Read(channels, within, length, piece);
            for (var i = 0; i < channels.Length; i++)
                piece.AsSpan(i * length, length).CopyTo(destination[(i * count + done)..]);
        }

        ArrayPool<double>.Shared.Return(piece);
    }

    public void Dispose() { }

    /// <summary>The block that holds a sample, and the sample's place in it.</summary>
    private (Stream Stream, MatrixLayout Block, long Within) Locate(long sample)
    {
        var found = _firstSamples.BinarySearch(sample);
        var index = found >= 0 ? found : ~found - 1;
        var run = _runs[index];
        var (block, within) = Math.DivRem(sample - _firstSamples[index], run.First.Samples);
        return (run.Stream, run.First with { Offset = run.First.Offset + block * run.StrideBytes }, within);
    }

    private sealed record Run(Stream Stream, MatrixLayout First, long Count, long StrideBytes)
    {
        /// <summary>This run with one more block, or null if that block does not continue it.</summary>
        public Run? Extended(Stream stream, MatrixLayout block)
        {
            var isAlike = stream == Stream && block with { Offset = First.Offset } == First;
            var stride = Count == 1 ? block.Offset - First.Offset : StrideBytes;
            var isInStep = block.Offset == First.Offset + Count * stride;
            return isAlike && isInStep ? this with { Count = Count + 1, StrideBytes = stride } : null;
        }
    }
}
