using AdhdEeg.Clustering;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>Writes the states of one job to the store. Every method waits for the disk.</summary>
internal sealed class JobRecorder(Node node, BoardJob job)
{
    private readonly StoredJobs _jobs = new(node.Store);

    public RecordedJob Write(JobRecord record) => new(record, _jobs.Write(record, job.LeaseFor(record.State)));

    /// <summary>Records the job's end. If the store refuses, the job has failed, and the result says why.</summary>
    public RecordedJob End(RecordedJob before, JobState state, JobOutcome outcome)
    {
        var record = before.Record with { State = state, Ended = DateTimeOffset.UtcNow, Outcome = outcome };
        RecordedJob ended;
        try
        {
            ended = Write(record);
        }
        catch (StoreException error)
        {
            var cause = outcome.Error ?? error.Message;
            var failed = record with { State = JobState.Failed, Outcome = JobOutcome.Failure(ExitCodes.Failed, cause) };
            ended = before with { Record = failed, Unrecorded = Faults.Of(error) with { Cause = cause } };
        }

        Report(ended.Record);
        return ended;
    }

    /// <summary>Tries again to record an end that the store refused.</summary>
    public RecordedJob TryAgain(RecordedJob ended)
    {
        try
        {
            return Write(ended.Record);
        }
        catch (StoreException error)
        {
            node.Log.LogError("{Cause}", error.Message);
            return ended;
        }
    }

    /// <summary>
    /// Claims a term for the job to write under, or returns null if a later coordinator has started. The check follows
    /// the claim, so every successor's terms are higher, and a coordinator that was frozen can undo nothing.
    /// </summary>
    public long? ClaimTerm()
    {
        var term = Lease.ClaimTerm(node.Store);
        var isSuperseded = !node.Options.Embedded && _jobs.IsSuperseded(job.Term);
        return isSuperseded ? null : term;
    }

    private void Report(JobRecord ended)
    {
        var hasFailed = ended.State == JobState.Failed;
        if (hasFailed)
            node.Metrics.Failures.WithLabels("job").Inc();
        var level = hasFailed ? LogLevel.Error : LogLevel.Information;
        node.Log.Log(level, "Job {Id} ended as {State}. {Cause}", ended.Id, ended.State, ended.Outcome?.Error ?? "");
    }
}
