using System.Text;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Tests.Formats;

/// <summary>A signal of stored numbers, and what its header says the least and the greatest number mean.</summary>
internal sealed record MadeSignal(string Label, int RateHz, int[] Stored, (int Min, int Max)? Physical = null);

/// <summary>Writes stored numbers as EDF or BDF, by the path's extension, in records of a second.</summary>
internal static class MadeEdf
{
    public static string Write(string path, params MadeSignal[] signals)
    {
        var isBdf = path.EndsWith(".bdf", StringComparison.Ordinal);
        var (width, max) = isBdf ? (3, (1 << 23) - 1) : (2, (int)short.MaxValue);
        var records = signals[0].Stored.Length / signals[0].RateHz;
        string Each(int length, Func<MadeSignal, object> value) =>
            string.Concat(signals.Select(signal => Invariant($"{value(signal)}").PadRight(length)));
        var header = string.Concat(
            (isBdf ? "\u00FFBIOSEMI" : "0").PadRight(184),
            $"{256 * (signals.Length + 1), -52}{records, -8}{1, -8}{signals.Length, -4}",
            Each(16, signal => signal.Label),
            Each(80, _ => ""),
            Each(8, _ => "uV"),
            Each(8, signal => signal.Physical?.Min ?? -max - 1),
            Each(8, signal => signal.Physical?.Max ?? max),
            Each(8, _ => -max - 1),
            Each(8, _ => max),
            Each(80, _ => ""),
            Each(8, signal => signal.RateHz),
            Each(32, _ => "")
        );

        using var file = File.Create(path);
        file.Write(Encoding.Latin1.GetBytes(header));
        for (var record = 0; record < records; record++)
            foreach (var signal in signals)
            foreach (var stored in signal.Stored.AsSpan(record * signal.RateHz, signal.RateHz))
                file.Write(BitConverter.GetBytes(stored), 0, width);
        return path;
    }
}
