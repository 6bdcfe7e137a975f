using MathNet.Numerics.Statistics;

namespace AdhdEeg.Evaluation.Metrics;

/// <summary>A 95 % interval.</summary>
public sealed record Interval(double Low, double High)
{
    /// <summary>The 97.5th percentile of the standard normal distribution.</summary>
    private const double Z = 1.959963984540054;

    /// <summary>Wilson's score interval of a share of some subjects. It stays wide at 0 and 100 %.</summary>
    public static Interval Wilson(double share, int count)
    {
        var centre = share + Z * Z / (2 * count);
        var halfWidth = Z * Math.Sqrt((share * (1 - share) + Z * Z / (4 * count)) / count);
        var scale = 1 + Z * Z / count;
        return new Interval(Math.Max(0, (centre - halfWidth) / scale), Math.Min(1, (centre + halfWidth) / scale));
    }

    /// <summary>
    /// Newcombe's (2006) score interval of an AUC, with Hanley and McNeil's variance. Like Wilson's, it stays wide at
    /// 0 and 1.
    /// </summary>
    public static Interval Newcombe(double auc, double positives, double negatives)
    {
        const int Candidates = 10_000;

        var others = (positives + negatives) / 2 - 1;
        bool IsPlausible(double truth)
        {
            var dependence = 1 + others * ((1 - truth) / (2 - truth) + truth / (1 + truth));
            var variance = truth * (1 - truth) * dependence / (positives * negatives);
            return Math.Pow(auc - truth, 2) <= Z * Z * variance;
        }

        var candidates = Enumerable.Range(0, Candidates + 1).Select(step => (double)step / Candidates);
        var plausible = candidates.Where(IsPlausible).Append(auc).ToList();
        return new Interval(plausible.Min(), plausible.Max());
    }

    /// <summary>By Fisher's transformation, with the standard error of Bonett and Wright (2000).</summary>
    /// <param name="count">Four or more subjects.</param>
    public static Interval OfSpearman(double rho, int count)
    {
        var halfWidth = Z * Math.Sqrt((1 + rho * rho / 2) / (count - 3));
        return new Interval(Math.Tanh(Math.Atanh(rho) - halfWidth), Math.Tanh(Math.Atanh(rho) + halfWidth));
    }

    /// <summary>The middle 95 % of the resampled values that are defined, or null if none is.</summary>
    public static Interval? Percentile(IEnumerable<double?> resampled)
    {
        var sorted = resampled.OfType<double>().Order().ToArray();
        if (sorted.Length == 0)
            return null;
        var low = SortedArrayStatistics.QuantileCustom(sorted, 0.025, QuantileDefinition.R7);
        var high = SortedArrayStatistics.QuantileCustom(sorted, 0.975, QuantileDefinition.R7);
        return new Interval(low, high);
    }

    /// <summary>The least interval that holds both.</summary>
    public Interval Covering(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));
}
