using AdhdEeg.Signal;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>A 95 % interval.</summary>
public sealed record Interval(double Low, double High)
{
    private const double Z = 1.959963984540054;

    /// <summary>Wilson's score interval of a share of <paramref name="count"/> subjects. It stays wide at 0 and 100 %.</summary>
    public static Interval Wilson(double share, int count)
    {
        var (centre, reach, scale) = (share + Z * Z / (2 * count), Z * Math.Sqrt((share * (1 - share) + Z * Z / (4 * count)) / count), 1 + Z * Z / count);
        return new Interval(Math.Max(0, (centre - reach) / scale), Math.Min(1, (centre + reach) / scale));
    }

    /// <summary>The middle 95 % of the resampled values that are defined, or null if none is.</summary>
    public static Interval? Percentile(IEnumerable<double?> resampled) => resampled.OfType<double>().Order().ToArray() is [_, ..] sorted
        ? new Interval(SortedArrayStatistics.QuantileCustom(sorted, 0.025, QuantileDefinition.R7), SortedArrayStatistics.QuantileCustom(sorted, 0.975, QuantileDefinition.R7))
        : null;

    /// <summary>Draws subjects with replacement. Each resample gives how often every subject was drawn, in one reused array.</summary>
    public static IEnumerable<int[]> Resamples(IReadOnlyList<int> subjects, int count, long seed)
    {
        var (random, weights) = (SeededRandom.Derive(seed, "bootstrap"), new int[subjects.Max() + 1]);
        for (var resample = 0; resample < count; resample++)
        {
            Array.Clear(weights);
            for (var draw = 0; draw < subjects.Count; draw++) weights[subjects[random.Next(subjects.Count)]]++;
            yield return weights;
        }
    }
}
