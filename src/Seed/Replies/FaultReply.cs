using AdhdEeg.Clustering;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Replies;

/// <summary>The outcome of a job or a command that ended with an exception.</summary>
public static class FaultReply
{
    public static JobOutcome For(Exception error)
    {
        var fault = Faults.Of(error);
        return JobOutcome.Failure(Faults.ExitCode(fault), fault.Cause) with { Detail = fault.Detail };
    }
}
