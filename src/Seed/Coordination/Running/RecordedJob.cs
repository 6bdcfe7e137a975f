using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>A job's latest record, and where the store has it.</summary>
/// <param name="Record">The job's state.</param>
/// <param name="Name">The name of the last record that the store took.</param>
internal sealed record RecordedJob(JobRecord Record, string Name)
{
    /// <summary>Why the job failed, while the store refuses to record that. It is null otherwise.</summary>
    public Fault? Unrecorded { get; init; }

    public JobStatus ToStatus(JobProgress? progress, ClusterCapacity capacity) =>
        new(Name, Record.IsFinished ? null : progress, Unrecorded, Joined: false, [.. capacity.Endpoints]);

    /// <summary>The answer to cancelling a job that this coordinator is not running.</summary>
    public Fault WhyNotCancelled()
    {
        var state = Record.State.ToString().ToLowerInvariant();
        var reason = Record switch
        {
            { IsFinished: true } => $"it has already ended as {state}.",
            { Local: true } => "it belongs to a local command. Stop that command.",
            { Local: false } => "the coordinator has not taken it over yet. Try again in a moment.",
        };
        return Faults.Of(new InputException(Record.Id, reason));
    }
}
