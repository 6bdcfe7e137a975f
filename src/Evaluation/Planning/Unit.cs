namespace AdhdEeg.Evaluation.Planning;

public enum UnitKind
{
    Setup,
    Fold,
    Inner,
    Published,
    Baseline,
    Permutation,
    Final,
    Report,
}

/// <summary>One piece of a run, which any trainer can do alone.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Cell">Its cell of the sweep.</param>
/// <param name="Repeat">Its repeat of the cross-validation.</param>
/// <param name="Fold">Its fold.</param>
/// <param name="Number">Its inner fold, its permutation or its baseline.</param>
public sealed record Unit(UnitKind Kind, int Cell = 0, int Repeat = 0, int Fold = 0, int Number = 0)
{
    /// <summary>Its name in the store.</summary>
    public string Id =>
        Kind switch
        {
            UnitKind.Fold => $"cell{Cell}-repeat{Repeat}-fold{Fold}",
            UnitKind.Inner => $"cell{Cell}-repeat{Repeat}-fold{Fold}-inner{Number}",
            UnitKind.Published => $"cell{Cell}-published{Fold}",
            UnitKind.Baseline => $"baseline-{BaselineNames.All[Number]}",
            UnitKind.Permutation => $"permutation{Number}",
            _ => Kind.ToString().ToLowerInvariant(),
        };
}

/// <summary>The simple models that a method's score is set beside.</summary>
public static class BaselineNames
{
    public const string Covariance = "covariance",
        ThetaBeta = "theta-beta",
        Confounds = "confounds";

    public static IReadOnlyList<string> All { get; } = [Covariance, ThetaBeta, Confounds];
}
