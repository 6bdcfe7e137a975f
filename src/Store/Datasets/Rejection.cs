using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Store.Datasets;

/// <summary>Marks and recognises a recording that was left out because too many segments were rejected.</summary>
public static class Rejection
{
    /// <summary>Ends the reason of such an exclusion.</summary>
    public const string Advice = $"Raise {Setting}.";

    /// <summary>A stored dataset has no other sign of the cause, so the advice must always name this.</summary>
    private const string Setting = "prepare.reject_microvolts";

    public static bool Caused(Exclusion exclusion) => exclusion.Reason.Contains(Setting, StringComparison.Ordinal);
}
