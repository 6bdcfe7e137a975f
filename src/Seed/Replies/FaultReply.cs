using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Replies;

/// <summary>The outcome of a job or a command that ended with an exception.</summary>
public static class FaultReply
{
    public static JobOutcome For(Exception error)
    {
        var fault = Faults.Of(error);
        var isBadInput = fault.Kind is FaultKind.Input or FaultKind.UnreadableInput or FaultKind.Settings;
        var exitCode = isBadInput ? ExitCodes.BadInput : ExitCodes.Failed;
        return JobOutcome.Failure(exitCode, fault.Cause) with { Detail = fault.Detail };
    }
}
