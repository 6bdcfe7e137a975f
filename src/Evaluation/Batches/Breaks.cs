namespace AdhdEeg.Evaluation.Batches;

/// <summary>How many neighbours in the order of recording are in different groups.</summary>
/// <param name="ByChance">How many would be, on average, in a shuffled order.</param>
internal readonly record struct Breaks(int Observed, double ByChance)
{
    /// <summary>Groups are clear enough to be named from this kappa on.</summary>
    public const double LeastKappa = 0.5;

    /// <summary>
    /// Agreement corrected for chance, as Cohen's is. Where each chain is one group, the order shows nothing.
    /// </summary>
    public double Kappa => ByChance > 0 ? 1 - Observed / ByChance : 0;

    public bool AreClear => Kappa >= LeastKappa;

    /// <summary>
    /// The breaks that could be added before kappa fell below its limit. Splitting a group raises this just if the
    /// split itself follows the order. Kappa would not do, since it also rises when two true batches are joined.
    /// </summary>
    public double Margin => (Kappa - LeastKappa) * ByChance;
}
