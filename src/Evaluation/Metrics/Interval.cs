using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>A 95 % interval.</summary>
public sealed record Interval(double Low, double High)
{
    private const double Z = 1.959963984540054;

    /// <summary>Wilson's score interval of a share of <paramref name="count"/> subjects. It stays wide at 0 and 100 %.</summary>
    public static Interval Wilson(double share, int count)
    {
        var (centre, reach, scale) = (
            share + Z * Z / (2 * count),
            Z * Math.Sqrt((share * (1 - share) + Z * Z / (4 * count)) / count),
            1 + Z * Z / count
        );
        return new Interval(Math.Max(0, (centre - reach) / scale), Math.Min(1, (centre + reach) / scale));
    }

    /// <summary>The middle 95 % of the resampled values that are defined, or null if none is.</summary>
    public static Interval? Percentile(IEnumerable<double?> resampled) =>
        resampled.OfType<double>().Order().ToArray() is [_, ..] sorted
            ? new Interval(
                SortedArrayStatistics.QuantileCustom(sorted, 0.025, QuantileDefinition.R7),
                SortedArrayStatistics.QuantileCustom(sorted, 0.975, QuantileDefinition.R7)
            )
            : null;

    /// <summary>The least interval that holds both.</summary>
    public Interval Covering(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));
}
