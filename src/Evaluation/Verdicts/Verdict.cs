namespace AdhdEeg.Evaluation.Verdicts;

/// <summary>Which rule gave a verdict. The JSON has these names in kebab case.</summary>
public enum VerdictKind
{
    /// <summary>The score holds on unseen batches, or on a separate cohort.</summary>
    CarriesOver,

    /// <summary>It stays above chance there, and is much lower.</summary>
    PartlyCarriesOver,

    /// <summary>It is clearly lower there, and not above chance.</summary>
    DoesNotCarryOver,

    /// <summary>The test there was too weak to say, or could not be run.</summary>
    Unproven,

    /// <summary>Each batch holds one class.</summary>
    Inseparable,

    /// <summary>No score is clearly above chance.</summary>
    Chance,

    /// <summary>Nothing else speaks against the score, but the model does not beat the confounds.</summary>
    Confounded,

    /// <summary>The signal follows the order of recording in a way that no test was run across.</summary>
    Drift,

    /// <summary>No batches were found, which does not rule them out.</summary>
    NothingFound,

    /// <summary>Batches could not be looked for.</summary>
    NotTested,
}

/// <summary>What a run's scores come to, in a few plain sentences.</summary>
public sealed record Verdict(VerdictKind Kind, string Text)
{
    /// <summary>Whether it gives a reason to distrust the score.</summary>
    public bool Warns => Kind is not (VerdictKind.CarriesOver or VerdictKind.NothingFound or VerdictKind.NotTested);
}
