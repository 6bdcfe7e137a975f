using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// A signal file of an MFF folder: blocks of little-endian floats, in each of which one channel follows another. A
/// block starts with 1 and a header, or with 0 if the last header still holds.
/// </summary>
internal sealed class MffSignal
{
    private const int FixedHeaderBytes = 16;
    private const int SampleBits = 32;

    private static readonly SampleEncoding Encoding = new(SampleType.Float32);

    private readonly InputFile _file;
    private readonly Stream _stream;

    /// <summary>The first sample of each block.</summary>
    private readonly List<long> _blockStarts = [];
    private int _blockBytes;

    public MffSignal(InputFile file, Stream stream)
    {
        _file = file;
        _stream = stream;
        Blocks = new BlockReader(file);
        var length = stream.Length;
        for (long position = 0; position < length; position += _blockBytes)
        {
            position = FindSamples(position) ?? length;
            EndsEarly = position == length || position + _blockBytes > length;
            if (EndsEarly)
                break;
            _blockStarts.Add(Blocks.Samples);
            ReaderLimits.CheckBlocks(file, _blockStarts.Count);
            var samples = _blockBytes / (Channels * Encoding.Bytes);
            Blocks.Add(stream, new MatrixLayout(Encoding, Channels, samples, Multiplexed: false, position));
        }

        if (Blocks.Samples == 0)
            throw file.Truncated("it has no whole block of samples");
    }

    public BlockReader Blocks { get; }

    public int Channels { get; private set; }

    public double RateHz { get; private set; }

    public bool EndsEarly { get; }

    public double Seconds => Blocks.Samples / RateHz;

    public int BlockCount => _blockStarts.Count;

    /// <summary>The stored time at which a block starts, counted from 0. Beyond the last, the signal's end.</summary>
    public double StartOf(int block) => block < BlockCount ? _blockStarts[block] / RateHz : Seconds;

    /// <summary>Where the samples of the block at a position start. Null if the file ends before that.</summary>
    private long? FindSamples(long position)
    {
        var left = _stream.Length - position;
        if (left < sizeof(int))
            return null;
        var hasHeader = ReadInt32LittleEndian(_stream.ReadAt(position, sizeof(int)));
        if (hasHeader == 0 && Channels > 0)
            return position + sizeof(int);
        if (hasHeader != 1)
            throw _file.Damaged($"no block starts at byte {position}");
        if (left < FixedHeaderBytes)
            return null;

        var header = _stream.ReadAt(position, FixedHeaderBytes).AsSpan();
        var headerBytes = ReadInt32LittleEndian(header[4..]);
        var channels = ReaderLimits.CheckChannels(_file, ReadInt32LittleEndian(header[12..]));
        var tableBytes = 2 * channels * sizeof(int);
        _blockBytes = ReadInt32LittleEndian(header[8..]);
        if (headerBytes < FixedHeaderBytes + tableBytes || _blockBytes < 0)
            throw _file.Damaged($"the block at byte {position} has no valid size");
        if (left < headerBytes)
            return null;
        TakeChannels(channels, _stream.ReadBytes(tableBytes));
        return position + headerBytes;
    }

    /// <summary>The table gives each channel's offset, and then each one's bits in a byte and rate in three.</summary>
    private void TakeChannels(int channels, ReadOnlySpan<byte> table)
    {
        var formats = table[(channels * sizeof(int))..];
        if (Channels == 0)
        {
            Channels = channels;
            RateHz = ReadUInt32LittleEndian(formats) >> 8;
        }

        var isEven = channels == Channels && _blockBytes % (channels * Encoding.Bytes) == 0;
        for (var i = 0; i < channels && isEven; i++)
        {
            var offset = ReadInt32LittleEndian(table[(i * sizeof(int))..]);
            var format = ReadUInt32LittleEndian(formats[(i * sizeof(int))..]);
            isEven = offset == i * (_blockBytes / channels) && (byte)format == SampleBits && format >> 8 == RateHz;
        }

        if (!isEven || RateHz == 0)
            throw _file.Fault(
                "its channels are not all 32-bit floats of one rate. Export the recording again, or as simple binary."
            );
    }
}
