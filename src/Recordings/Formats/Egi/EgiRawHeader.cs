using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The big-endian header of EGI's simple binary format. A continuous file counts as one segment.</summary>
internal sealed class EgiRawHeader
{
    private const int FixedBytes = 30;
    private const int CodeBytes = 4;

    private readonly byte[] _fixed = new byte[FixedBytes];

    /// <summary>Reads the header, and leaves the stream at its end.</summary>
    public EgiRawHeader(InputFile file, Stream stream)
    {
        var read = stream.ReadAtLeast(_fixed, FixedBytes, throwOnEndOfStream: false);
        if (Version is < 2 or > 7)
            throw file.Fault(
                "it is not in EGI's simple binary format. If another system wrote it, export it as EDF or BrainVision."
            );
        if (read < FixedBytes)
            throw file.Truncated("it ends inside its header");

        ReaderLimits.CheckChannels(file, Channels);
        if (IsSegmented)
        {
            for (int left = ReadCount(stream); left > 0; left--)
                Categories.Add(ReadText(stream, stream.ReadBytes(1)[0]));
            Segments = ReadCount(stream);
        }

        SegmentSamples = ReadUInt32BigEndian(stream.ReadBytes(sizeof(int)));
        var codes = ReadCount(stream);
        if (codes > ReaderLimits.Channels)
            throw file.Fault($"it has {codes} event codes, and the limit is {ReaderLimits.Channels}. Export fewer.");
        for (var code = 0; code < codes; code++)
            EventCodes.Add(ReadText(stream, CodeBytes));
    }

    /// <summary>Versions 2, 4 and 6 are continuous, and 3, 5 and 7 are their segmented forms.</summary>
    public bool IsSegmented => Version % 2 == 1;

    public SampleEncoding Encoding =>
        new(
            Version switch
            {
                2 or 3 => SampleType.Int16,
                4 or 5 => SampleType.Float32,
                _ => SampleType.Float64,
            },
            BigEndian: true
        );

    public double RateHz => Word(20);

    public int Channels => Word(22);

    /// <summary>The range is spread over the converter's bits. Where neither is given, samples are in µV.</summary>
    public double MicrovoltsPerStep => Bits == 0 || Range == 0 ? 1 : Math.ScaleB(Range, -Bits);

    /// <summary>The year, month, day, hour, minute and second at which it was recorded, with spaces between.</summary>
    public string StartText => string.Join(' ', Enumerable.Range(0, 6).Select(i => Word(4 + 2 * i)));

    public List<string> Categories { get; } = [];

    public int Segments { get; } = 1;

    public long SegmentSamples { get; }

    /// <summary>Each has a column after the channels, which is not zero while the event lasts.</summary>
    public List<string> EventCodes { get; } = [];

    private int Version => ReadInt32BigEndian(_fixed);

    private int Bits => Word(26);

    private int Range => Word(28);

    private static ushort ReadCount(Stream stream) => ReadUInt16BigEndian(stream.ReadBytes(sizeof(ushort)));

    private static string ReadText(Stream stream, int bytes) =>
        TextDecoding.DecodeNarrow(stream.ReadBytes(bytes)).Trim(' ', '\0');

    private ushort Word(int position) => ReadUInt16BigEndian(_fixed.AsSpan(position));
}
