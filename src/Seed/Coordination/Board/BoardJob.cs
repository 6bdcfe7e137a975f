using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>One start of a job by a coordinator. A job that is retried starts again, under the same id.</summary>
/// <param name="Term">The coordinator's term.</param>
/// <param name="StartNumber">Counts the starts of that term, from 1.</param>
/// <param name="Record">The job as it was queued, or as it ended.</param>
internal sealed record BoardJob(long Term, int StartNumber, JobRecord Record)
{
    /// <summary>One start writes at most three records: queued, running and ended.</summary>
    private const int RecordsPerStart = 3;

    /// <summary>
    /// The lease for the record of a state. It outranks those of earlier states and of earlier starts.
    /// </summary>
    public Lease LeaseFor(JobState state)
    {
        var place = state switch
        {
            JobState.Queued => 1,
            JobState.Running => 2,
            JobState.Done or JobState.Failed or JobState.Cancelled => 3,
            _ => throw new ArgumentOutOfRangeException(nameof(state)),
        };
        return new Lease(Term, (StartNumber - 1) * RecordsPerStart + place);
    }
}
