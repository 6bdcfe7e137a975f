namespace AdhdEeg.Evaluation.Metrics;

/// <summary>Counts at the threshold, with ADHD as the positive class.</summary>
/// <remarks>A mean over repeats need not be whole. A ratio with nothing to divide by is null.</remarks>
public readonly record struct Confusion(
    double TruePositives,
    double FalsePositives,
    double FalseNegatives,
    double TrueNegatives
)
{
    internal double Total => TruePositives + FalsePositives + FalseNegatives + TrueNegatives;

    /// <summary>How many have ADHD.</summary>
    internal double Positives => TruePositives + FalseNegatives;

    internal double Negatives => TrueNegatives + FalsePositives;

    internal double? Accuracy => Ratio(TruePositives + TrueNegatives, Total);

    internal double? Sensitivity => Ratio(TruePositives, Positives);

    internal double? Specificity => Ratio(TrueNegatives, Negatives);

    internal double? BalancedAccuracy => (Sensitivity + Specificity) / 2;

    internal double? Precision => Ratio(TruePositives, TruePositives + FalsePositives);

    internal double? F1 => Ratio(2 * TruePositives, 2 * TruePositives + FalsePositives + FalseNegatives);

    public static Confusion Count(IReadOnlyList<LabelledScore> scores) =>
        new(
            TruePositives: scores.Count(score => score.IsAdhd && score.IsRight),
            FalsePositives: scores.Count(score => !score.IsAdhd && !score.IsRight),
            FalseNegatives: scores.Count(score => score.IsAdhd && !score.IsRight),
            TrueNegatives: scores.Count(score => !score.IsAdhd && score.IsRight)
        );

    internal static Confusion Mean(IReadOnlyList<Confusion> repeats)
    {
        var mean = default(Confusion);
        foreach (var counts in repeats)
            mean = mean.Plus(counts, weight: 1.0 / repeats.Count);
        return mean;
    }

    internal Confusion Plus(Confusion other, double weight) =>
        new(
            TruePositives + weight * other.TruePositives,
            FalsePositives + weight * other.FalsePositives,
            FalseNegatives + weight * other.FalseNegatives,
            TrueNegatives + weight * other.TrueNegatives
        );

    private static double? Ratio(double part, double whole) => whole > 0 ? part / whole : null;
}
