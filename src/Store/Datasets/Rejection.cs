using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Store.Datasets;

/// <summary>Marks and recognises a recording that was left out because too many segments were rejected.</summary>
public static class Rejection
{
    /// <summary>Ends the reason of such an exclusion.</summary>
    public const string Advice = $"Raise {Setting}.";

    /// <summary>The same, where the limit was found from the recording.</summary>
    public const string AdviceForFoundLimit = $"Turn prepare.auto_reject off, and set {Setting} if you want a limit.";

    /// <summary>A stored dataset has no other sign of the cause, so the advice must always name this.</summary>
    private const string Setting = "prepare.reject_microvolts";

    public static bool Caused(Exclusion exclusion) => exclusion.Reason.Contains(Setting, StringComparison.Ordinal);
}
