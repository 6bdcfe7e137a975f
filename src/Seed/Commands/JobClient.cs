using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using Akka.Actor;

namespace AdhdEeg.Seed.Commands;

/// <summary>How a command puts a question about a job to the coordinator, and words the answer.</summary>
internal static class JobClient
{
    private const int LongestPurpose = 200;

    /// <summary>A cluster's client can ask again, or ask another seed. A local command can only wait.</summary>
    private static readonly TimeSpan ClusterPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LocalPatience = TimeSpan.FromMinutes(2);

    /// <summary>Starts a job. The request goes through the store, since it may be too large for a message.</summary>
    public static async Task<CommandReply> Submit(CommandCall call, JobRequest request)
    {
        var purpose = call.Optional(Catalogue.Purpose)?.ReplaceLineEndings(" ").Trim();
        if (purpose?.Length > LongestPurpose)
            throw new InputException("--purpose", $"it takes up to {LongestPurpose} characters.");

        var name = await call.OnDisk(() => new StoredJobs(call.Node.Store).WriteRequest(request));
        return await Send(call, new SubmitJob(name, call.User, purpose is "" ? null : purpose));
    }

    /// <summary>Sends a command, and replies with where the job then stands.</summary>
    public static async Task<CommandReply> Send(CommandCall call, IJobCommand command)
    {
        var job = await Ask(call.Node, command, call.Cancellation);
        var already = job.Joined ? "already " : "";
        string?[] lines =
        [
            $"Job {job.Id} is {already}{JobText.State(job)}.",
            job.Progress?.Notice,
            job.Outcome?.Text,
            job.State == JobState.Cancelled ? null : job.Outcome?.Error,
            NextStep(job),
        ];
        var text = string.Join('\n', lines.Where(line => !string.IsNullOrEmpty(line)));
        return CommandReply.Of(text, job) with { Job = job };
    }

    /// <summary>The coordinator answers with the name of the job's record, which is then read from the store.</summary>
    public static async Task<JobView> Ask(Node node, IJobCommand command, CancellationToken cancellation)
    {
        var patience = node.Options.Embedded ? LocalPatience : ClusterPatience;
        var answer = await node.Coordinator.Ask<IMessage>(command, patience, cancellation);
        var status = Faults.Unwrap<JobStatus>(answer);
        var record = await node.Disk.Run(() => node.Store.Read<JobRecord>(status.Record), cancellation);
        if (status.Unrecorded is { } fault)
        {
            var failure = JobOutcome.Failure(ExitCodes.Failed, fault.Cause);
            record = record with { State = JobState.Failed, Outcome = failure };
        }

        return JobView.Of(record) with
        {
            Progress = record.IsFinished ? null : status.Progress,
            Joined = status.Joined,
            Endpoints = status.Endpoints,
        };
    }

    private static string? NextStep(JobView job) =>
        job switch
        {
            { Outcome.Download: not null } => $"job watch {job.Id} downloads its files.",
            { State: JobState.Failed } => $"job log {job.Id} says what led to that.",
            _ => null,
        };
}
