using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>Tells the segments that hold no EEG, as when the amplifier was off or the cap was unplugged.</summary>
internal static class Silence
{
    /// <summary>A child's EEG never falls to this share of its usual amplitude.</summary>
    private const double Share = 0.1;

    /// <summary>The median of the electrodes' deviations, so that one loose electrode does not count.</summary>
    public static double LevelOf(double[] variances) => Math.Sqrt(variances.Median());

    /// <summary>The level below which a segment is silent, from the levels of all of a recording's segments.</summary>
    public static double Floor(IEnumerable<double> levels) => Share * levels.Median();
}
