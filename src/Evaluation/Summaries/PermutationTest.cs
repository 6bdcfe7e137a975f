namespace AdhdEeg.Evaluation.Summaries;

/// <summary>How often shuffled diagnoses scored as well as the real ones.</summary>
/// <param name="Auc">The AUC over subjects with the real diagnoses.</param>
/// <param name="P">(b + 1) / (n + 1), where b of n shuffles did as well.</param>
public sealed record PermutationTest(double Auc, double P, IReadOnlyList<double> ShuffledAucs)
{
    /// <summary>A shuffle that ties with the real AUC does as well, whatever the rounding.</summary>
    private const double TieTolerance = 1e-12;

    /// <summary>Whether the real AUC is the best of a sweep, while the shuffles refitted only that cell.</summary>
    public bool Optimistic { get; init; }

    internal static PermutationTest Compare(double auc, IReadOnlyList<double> shuffledAucs)
    {
        var asGood = shuffledAucs.Count(shuffled => shuffled >= auc - TieTolerance);
        return new PermutationTest(auc, (asGood + 1.0) / (shuffledAucs.Count + 1), shuffledAucs);
    }
}
