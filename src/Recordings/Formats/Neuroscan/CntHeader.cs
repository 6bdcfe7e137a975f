using static System.Buffers.Binary.BinaryPrimitives;

namespace AdhdEeg.Recordings.Formats;

/// <summary>A channel's entry in a Neuroscan header.</summary>
internal sealed record CntElectrode(string Label, bool IsBad, short Baseline, double MicrovoltsPerStep);

/// <summary>The little-endian header of a Neuroscan file, without its names and dates.</summary>
internal sealed class CntHeader
{
    private const int SetupBytes = 900;
    private const int ElectrodeBytes = 75;

    /// <summary>The steps of Neuroscan's first converter in one volt, by which every sensitivity is divided.</summary>
    private const double StepsPerVolt = 204.8;

    private readonly byte[] _setup = new byte[SetupBytes];

    public CntHeader(InputFile file, Stream stream)
    {
        var read = stream.ReadAtLeast(_setup, SetupBytes, throwOnEndOfStream: false);
        if (_setup.StartsWith("RIFF"u8) || _setup.StartsWith("RF64"u8) || _setup.StartsWith("EEP V"u8))
            throw file.Fault(UnreadFormats.AntProblem);
        if (!_setup.StartsWith("Version"u8))
            throw file.Fault("it is not a Neuroscan file. Check its format and extension.");
        if (read < SetupBytes)
            throw file.Truncated("it ends inside its header");

        var count = ReaderLimits.CheckChannels(file, ReadUInt16LittleEndian(_setup.AsSpan(370)));
        Electrodes = [.. stream.ReadBytes(count * ElectrodeBytes).Chunk(ElectrodeBytes).Select(ParseElectrode)];

        // The position has 32 bits, and wraps in a longer file.
        EventTable = ReadUInt32LittleEndian(_setup.AsSpan(886));
        while (EventTable + (1L << 32) < stream.Length)
            EventTable += 1L << 32;
    }

    public IReadOnlyList<CntElectrode> Electrodes { get; }

    /// <summary>Where the samples start.</summary>
    public long Bytes => SetupBytes + Electrodes.Count * ElectrodeBytes;

    public double RateHz => ReadUInt16LittleEndian(_setup.AsSpan(376));

    /// <summary>The length that it states, which many versions leave at 0 or fill with something else.</summary>
    public long ClaimedSamples => ReadUInt32LittleEndian(_setup.AsSpan(864));

    /// <summary>Where the samples end and the events start.</summary>
    public long EventTable { get; }

    /// <summary>The bytes of one channel that lie together. Null where they are no more than one sample.</summary>
    public int? ChannelBlockBytes => ReadInt32LittleEndian(_setup.AsSpan(894)) is > 4 and var bytes ? bytes : null;

    private static CntElectrode ParseElectrode(byte[] entry)
    {
        double sensitivity = ReadSingleLittleEndian(entry.AsSpan(59));
        double calibration = ReadSingleLittleEndian(entry.AsSpan(71));
        return new CntElectrode(
            Label: TextDecoding.DecodeNarrow(entry.AsSpan(0, 10)).Split('\0')[0].Trim(),
            IsBad: entry[14] != 0,
            Baseline: ReadInt16LittleEndian(entry.AsSpan(47)),
            MicrovoltsPerStep: sensitivity * calibration / StepsPerVolt
        );
    }
}
