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
    /// How many more breaks there could be, with the groups still clear. It ranks clusterings: splitting a group
    /// raises it only if the two parts are clear themselves. Kappa cannot rank them, since joining two true batches
    /// removes a break, and so may raise it.
    /// </summary>
    public double Margin => (Kappa - LeastKappa) * ByChance;
}
