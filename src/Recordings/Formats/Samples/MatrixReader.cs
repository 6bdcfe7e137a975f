using System.Buffers;

namespace AdhdEeg.Recordings.Formats;

/// <summary>A channels-by-samples matrix in a stream.</summary>
/// <param name="Encoding">How each number is stored.</param>
/// <param name="Channels">The number of channels.</param>
/// <param name="Samples">The length of each.</param>
/// <param name="Multiplexed">
/// True if all channels of one instant lie together, false if all samples of one channel do.
/// </param>
/// <param name="Offset">The bytes before the first number.</param>
internal sealed record MatrixLayout(
    SampleEncoding Encoding,
    int Channels,
    long Samples,
    bool Multiplexed,
    long Offset = 0
);

/// <summary>
/// Reads a matrix in bounded blocks. The stream is opened at the first read, so a header alone costs no unpacking.
/// </summary>
internal sealed class MatrixReader(Func<Stream> open, MatrixLayout layout, bool leaveOpen = false) : ISampleReader
{
    private const int BlockBytes = 1 << 18;
    private Stream? _stream;

    public MatrixReader(Stream stream, MatrixLayout layout)
        : this(() => stream, layout) => _stream = stream;

    public void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        var size = layout.Encoding.Bytes;
        var stride = layout.Multiplexed ? layout.Channels : 1;
        var step = BlockBytes / (size * stride);
        var buffer = ArrayPool<byte>.Shared.Rent(BlockBytes);
        for (int done = 0, length; done < count; done += length)
        {
            length = Math.Min(step, count - done);
            var block = buffer.AsSpan(0, length * stride * size);
            if (layout.Multiplexed)
                Fill(block, (start + done) * stride);
            for (var i = 0; i < channels.Length; i++)
            {
                if (!layout.Multiplexed)
                    Fill(block, (channels[i] * layout.Samples) + start + done);
                layout.Encoding.Decode(
                    layout.Multiplexed ? block[(channels[i] * size)..] : block,
                    stride,
                    destination.Slice((i * count) + done, length)
                );
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    public void Dispose()
    {
        if (!leaveOpen)
            _stream?.Dispose();
    }

    private void Fill(Span<byte> block, long firstNumber)
    {
        _stream ??= open();
        _stream.Position = layout.Offset + (firstNumber * layout.Encoding.Bytes);
        _stream.ReadExactly(block);
    }
}
