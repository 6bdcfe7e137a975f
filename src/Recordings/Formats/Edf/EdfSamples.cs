using System.Buffers;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads samples out of EDF's records, each of which holds a stretch of every signal in turn.</summary>
internal sealed class EdfSamples(Stream stream, EdfHeader header) : ISampleReader
{
    private const int BlockBytes = 1 << 18;

    public void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        var perRecord = header.Signals[channels[0]].RecordSamples;
        var size = header.Encoding.Bytes;
        var buffer = ArrayPool<byte>.Shared.Rent(BlockBytes);
        for (int done = 0, length; done < count; done += length)
        {
            var (record, within) = Math.DivRem(start + done, perRecord);
            length = (int)Math.Min(Math.Min(count - done, perRecord - within), BlockBytes / size);
            for (var i = 0; i < channels.Length; i++)
            {
                stream.Position =
                    header.Bytes + record * header.RecordBytes + header.Signals[channels[i]].Offset + within * size;
                stream.ReadExactly(buffer, 0, length * size);
                header.Encoding.Decode(buffer, 1, destination.Slice(i * count + done, length));
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    public void Dispose() { }
}
