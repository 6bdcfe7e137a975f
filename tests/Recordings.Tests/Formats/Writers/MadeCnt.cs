using System.Text;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>Writes <see cref="SampleFiles.Samples"/> at 100 Hz as Neuroscan does. Its second channel is bad.</summary>
/// <param name="SampleBytes">The size of a sample.</param>
internal sealed record MadeCnt(int SampleBytes)
{
    public const double Gain = 0.25;
    private const int HeaderBytes = 900 + 3 * 75;
    private const int Baseline = 40;

    public int ClaimedSamples { get; init; }

    public byte TableType { get; init; } = 2;

    /// <summary>The samples of one channel that lie together.</summary>
    public int BlockSamples { get; init; } = 1;

    /// <summary>Each event's stimulus, its byte of buttons and flags, and the samples before it.</summary>
    public (int Stimulus, int Flags, int Samples)[] Events { get; init; } = [(7, 0, 51)];

    public byte[] Bytes()
    {
        var samples = Enumerable
            .Range(0, 300 / BlockSamples)
            .SelectMany(block => SampleFiles.Vectorised(block * BlockSamples, BlockSamples))
            .SelectMany(value => BitConverter.GetBytes((int)value + Baseline)[..SampleBytes])
            .ToArray();
        var events = Events.SelectMany(Event).ToArray();
        return
        [
            .. Header(samples.Length),
            .. samples,
            TableType,
            .. BitConverter.GetBytes((long)events.Length),
            .. events,
        ];
    }

    private byte[] Header(int dataBytes)
    {
        var header = new byte[HeaderBytes];
        "Version 3.0"u8.CopyTo(header);
        BitConverter.TryWriteBytes(header.AsSpan(370), (short)3);
        BitConverter.TryWriteBytes(header.AsSpan(376), (short)100);
        BitConverter.TryWriteBytes(header.AsSpan(864), ClaimedSamples);
        BitConverter.TryWriteBytes(header.AsSpan(886), HeaderBytes + dataBytes);
        BitConverter.TryWriteBytes(header.AsSpan(894), BlockSamples * SampleBytes);
        foreach (var (index, label) in SampleFiles.Labels.Index())
        {
            var entry = header.AsSpan(900 + 75 * index);
            Encoding.ASCII.GetBytes(label).CopyTo(entry);
            entry[14] = index == 1 ? (byte)1 : (byte)0;
            BitConverter.TryWriteBytes(entry[47..], (short)Baseline);
            BitConverter.TryWriteBytes(entry[59..], 102.4f);
            BitConverter.TryWriteBytes(entry[71..], 0.5f);
        }

        return header;
    }

    private byte[] Event((int Stimulus, int Flags, int Samples) each)
    {
        var place = TableType == 3 ? each.Samples : HeaderBytes + each.Samples * 3 * SampleBytes;
        var rest = new byte[TableType == 1 ? 0 : 11];
        return
        [
            .. BitConverter.GetBytes((short)each.Stimulus),
            0,
            (byte)each.Flags,
            .. BitConverter.GetBytes(place),
            .. rest,
        ];
    }
}
