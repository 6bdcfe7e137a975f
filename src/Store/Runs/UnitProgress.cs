namespace AdhdEeg.Store.Runs;

/// <summary>How far a unit of training has come.</summary>
/// <param name="Fraction">From 0 to 1.</param>
/// <param name="Loss">The latest training loss, where the learner has one.</param>
/// <param name="Step">What it is on, such as "epoch 2 of 10".</param>
public readonly record struct UnitProgress(double Fraction, double? Loss = null, string? Step = null)
{
    /// <summary>Such as "epoch 2 of 10, loss 0.652". It is null for a learner that has no steps.</summary>
    public string? Describe() => Loss is { } loss ? FormattableString.Invariant($"{Step}, loss {loss:0.000}") : Step;
}
