using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// One signal's entry in an EDF header. Its samples start <paramref name="Offset"/> bytes into each record.
/// </summary>
internal sealed record EdfSignal(
    string Label,
    string Unit,
    double? PhysicalMin,
    double? PhysicalMax,
    double? DigitalMin,
    double? DigitalMax,
    int RecordSamples,
    long Offset
)
{
    public bool HoldsAnnotations => Label.EndsWith("DF Annotations", StringComparison.OrdinalIgnoreCase);

    /// <summary>One stored step in the signal's unit. Null where its ranges give none.</summary>
    public double? Gain =>
        (PhysicalMax - PhysicalMin) / (DigitalMax - DigitalMin) is { } gain && gain != 0 && double.IsFinite(gain)
            ? gain
            : null;

    /// <summary>A stored number in the signal's unit, for a signal that has a <see cref="Gain"/>.</summary>
    public double Physical(double stored) => PhysicalMin!.Value + (stored - DigitalMin!.Value) * Gain!.Value;
}

/// <summary>The header of an EDF, EDF+ or BDF file, without its names and dates.</summary>
internal sealed record EdfHeader(
    SampleEncoding Encoding,
    bool Discontinuous,
    long Records,
    double RecordSeconds,
    long RecordBytes,
    IReadOnlyList<EdfSignal> Signals
)
{
    private const int BlockBytes = 256;

    public long Bytes => BlockBytes * (Signals.Count + 1L);

    public static EdfHeader Read(InputFile file, Stream stream, List<string> warnings)
    {
        var start = new byte[BlockBytes];
        var read = stream.ReadAtLeast(start, BlockBytes, throwOnEndOfStream: false);
        var bdf = start.AsSpan(1).StartsWith("BIOSEMI"u8);
        if (!bdf && Text(start, 0, 8) != "0")
            throw file.Fault("it is not an EDF or BDF file. Check its format and extension.");
        if (read < BlockBytes)
            throw file.Truncated("it ends inside its header");

        var count = ReaderLimits.CheckChannels(file, Whole(file, Text(start, 252, 4), "number of signals"));
        var fields = new byte[BlockBytes * count];
        stream.ReadExactly(fields);
        var encoding = new SampleEncoding(bdf ? SampleType.Int24 : SampleType.Int16);
        var signals = new List<EdfSignal>();
        var offset = 0L;
        for (var i = 0; i < count; i++)
        {
            // Each field is stored for all signals before the next one starts.
            string Field(int before, int width) => Text(fields, before * count + i * width, width);
            double? Number(int before) => Numbers.Parse(Field(before, 8));
            var samples = Whole(file, Field(216, 8), "number of samples in a record");
            if (samples < 0)
                throw file.Damaged($"signal {i + 1} has {samples} samples in a record");
            signals.Add(
                new EdfSignal(
                    Field(0, 16),
                    Field(96, 8),
                    Number(104),
                    Number(112),
                    Number(120),
                    Number(128),
                    samples,
                    offset
                )
            );
            offset += (long)samples * encoding.Bytes;
        }

        if (offset == 0)
            throw file.Damaged("its records are empty");
        var seconds = Numbers.Parse(Text(start, 244, 8)) ?? throw file.Damaged("its record duration is not a number");
        var claimed = Numbers.Parse(Text(start, 236, 8));
        var present = (file.Length - BlockBytes * (count + 1L)) / offset;
        if (present == 0)
            throw file.Truncated("it has no whole data record");
        if (claimed != present)
            warnings.Add(
                Invariant($"The header counts {claimed ?? -1} records, and the file's size gives {present}. ")
                    + Invariant($"Those {present} are read.")
            );
        return new EdfHeader(
            encoding,
            Text(start, 192, 44) is [_, 'D', 'F', '+', 'D', ..],
            present,
            seconds,
            offset,
            signals
        );
    }

    private static string Text(byte[] bytes, int start, int length) =>
        TextDecoding.DecodeNarrow(bytes.AsSpan(start, length)).Split('\0')[0].Trim();

    private static int Whole(InputFile file, string text, string what) =>
        Numbers.Parse(text) is { } number && double.IsInteger(number) && Math.Abs(number) < 1e9
            ? (int)number
            : throw file.Damaged($"its {what} is not a whole number");
}
