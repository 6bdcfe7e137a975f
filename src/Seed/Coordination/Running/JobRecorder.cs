using AdhdEeg.Clustering;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>Writes the states of one job to the store. Every method waits for the disk.</summary>
internal sealed class JobRecorder(Node node, BoardJob job)
{
    private readonly StoredJobs _jobs = new(node.Store);

    public RecordedJob Write(JobRecord record) => new(record, _jobs.Write(record, job.LeaseFor(record.State)));

    /// <summary>A local command has shown all that a log would hold.</summary>
    public void WriteLog(JobLog log)
    {
        if (!node.Options.Embedded)
            _jobs.WriteLog(job.Record.Id, job.LeaseFor(JobState.Queued), log);
    }

    /// <summary>Records the job's end. If the store refuses, the job has failed, and the result says why.</summary>
    public RecordedJob End(RecordedJob before, JobState state, JobOutcome outcome)
    {
        var record = before.Record with { State = state, Ended = DateTimeOffset.UtcNow, Outcome = outcome };
        RecordedJob ended;
        try
        {
            ended = WriteEnd(record);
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
            return WriteEnd(ended.Record);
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
        var isSuperseded = !node.Options.Embedded && _jobs.LatestCoordinator > job.Term;
        return isSuperseded ? null : term;
    }

    /// <summary>
    /// On a full store the job's plans go first. That makes room, and even if the end cannot be recorded, it lets a
    /// prune remove what the job had written.
    /// </summary>
    private RecordedJob WriteEnd(JobRecord ended)
    {
        try
        {
            return Write(ended);
        }
        catch (StoreException error) when (error.OutOfSpace)
        {
            foreach (var plan in _jobs.Plans(ended.Id))
                node.Store.Delete(plan);

            return Write(ended);
        }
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
