using System.Globalization;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads the Status channel of a BDF file, as biosemi.com/faq/trigger_signals.htm describes it. Bits 0 to 15 are the
/// trigger inputs, and bit 16 rises when saving starts or resumes.
/// </summary>
internal static class BiosemiStatus
{
    private const int TriggerBits = 0xFFFF;
    private const int UpperInputs = 0xFF00;
    private const int ResumedBit = 1 << 16;

    /// <summary>BioSemi's own headers give a step of 1 or 1/32.</summary>
    private const double SmallestOwnStep = 1.0 / 64;

    public static (List<Annotation> Markers, List<double> Breaks) Read(
        EdfHeader header,
        ISampleReader reader,
        List<string> warnings
    )
    {
        var (index, signal) = header.Signals.Index().FirstOrDefault(each => IsStatus(each.Item));
        if (header.Encoding.Type != SampleType.Int24 || signal is null)
            return ([], []);

        var samples = signal.RecordSamples * header.Records;
        var levels = Levels.Of(reader, [index], samples).Take(ReaderLimits.Annotations + 1).ToList();
        if (levels.Count > ReaderLimits.Annotations)
        {
            warnings.Add(
                $"The Status channel changes more often than the limit of {ReaderLimits.Annotations} markers, "
                    + "so it gives neither markers nor pauses."
            );
            return ([], []);
        }

        levels = WithoutRescaling(levels, signal);
        var rateHz = signal.RecordSamples / header.RecordSeconds;
        var resumptions = Masked(levels, ResumedBit).Where(level => level.Value != 0);
        return (Markers(levels, rateHz), [.. resumptions.Select(level => level.Start / rateHz)]);
    }

    private static bool IsStatus(EdfSignal signal) =>
        signal.RecordSamples > 0 && signal.Label.Equals("Status", StringComparison.OrdinalIgnoreCase);

    private static List<Annotation> Markers(List<Level> levels, double rateHz)
    {
        var codes = Masked(levels, TriggerBits & ~UnconnectedInputs(levels));
        if (codes.Count == 1)
            return [];
        return
        [
            .. codes
                .Where(code => code.Value != 0)
                .Select(code => code.Marker(rateHz, code.Value.ToString(CultureInfo.InvariantCulture))),
        ];
    }

    /// <summary>
    /// An input without a wire is always high, so a cable of eight wires would add 65280 to every code.
    /// </summary>
    private static int UnconnectedInputs(List<Level> levels)
    {
        var alwaysHigh = levels.Aggregate(UpperInputs, (bits, level) => bits & (int)level.Value);
        var restsThere = levels.Exists(level => ((int)level.Value & TriggerBits) == alwaysHigh);
        return restsThere ? alwaysHigh : 0;
    }

    /// <summary>The levels that some of the bits have by themselves.</summary>
    private static List<Level> Masked(List<Level> levels, int bits)
    {
        var masked = new List<Level>();
        foreach (var level in levels)
        {
            var value = (int)level.Value & bits;
            if (masked.Count > 0 && masked[^1].Value == value)
                masked[^1] = masked[^1] with { End = level.End };
            else
                masked.Add(level with { Value = value });
        }

        return masked;
    }

    /// <summary>
    /// Other programs may stretch the codes over all 24 bits, as they do a voltage. Then the stored bits mean nothing,
    /// and each stored number scales to a whole code of its own.
    /// </summary>
    private static List<Level> WithoutRescaling(List<Level> levels, EdfSignal signal)
    {
        if (signal.Gain is not (> 0 and < SmallestOwnStep and var step))
            return levels;
        var scaled = levels.Select(level => level.Value).Distinct().Select(signal.Physical).ToList();
        var areWhole = scaled.TrueForAll(value => Math.Abs(value - Math.Round(value)) <= 2 * step);
        var areDistinct = scaled.DistinctBy(value => (long)Math.Round(value)).Count() == scaled.Count;
        return areWhole && areDistinct
            ? levels.ConvertAll(level => level with { Value = Math.Round(signal.Physical(level.Value)) })
            : levels;
    }
}
