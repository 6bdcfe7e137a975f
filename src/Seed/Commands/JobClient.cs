using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>How a command puts a question about a job to the coordinator, and words the answer.</summary>
internal static class JobClient
{
    /// <summary>A cluster's client can ask again, or ask another seed. A local command can only wait.</summary>
    private static readonly TimeSpan ClusterPatience = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LocalPatience = TimeSpan.FromMinutes(2);

    /// <summary>Starts a job. The request goes through the store, since it may be too large for a message.</summary>
    public static async Task<CommandReply> Submit(CommandCall call, JobRequest request)
    {
        var name = await call.OnDisk(() => new StoredJobs(call.Node.Store).WriteRequest(request));
        return await Send(call, new SubmitJob(name));
    }

    /// <summary>Sends a command, and replies with where the job then stands.</summary>
    public static async Task<CommandReply> Send(CommandCall call, IJobCommand command)
    {
        var job = await Ask(call, command);
        var already = job.Joined ? "already " : "";
        string?[] lines = [$"Job {job.Id} is {already}{Describe(job)}.", job.Outcome?.Text, job.Outcome?.Error];
        var text = string.Join('\n', lines.Where(line => !string.IsNullOrEmpty(line)));
        return CommandReply.Of(text, job) with { Job = job };
    }

    /// <summary>The coordinator answers with the name of the job's record, which is then read from the store.</summary>
    public static async Task<JobView> Ask(CommandCall call, IJobCommand command)
    {
        var patience = call.Node.Options.Embedded ? LocalPatience : ClusterPatience;
        var answer = await call.Node.Coordinator.Ask<IMessage>(command, patience, call.Cancellation);
        var status = Faults.Unwrap<JobStatus>(answer);

        var record = await call.OnDisk(() => call.Node.Store.Read<JobRecord>(status.Record));
        if (status.Unrecorded is { } fault)
        {
            var failure = JobOutcome.Failure(ExitCodes.Failed, fault.Cause);
            record = record with { State = JobState.Failed, Outcome = failure };
        }

        return View(record) with
        {
            Progress = record.IsFinished ? null : status.Progress,
            Joined = status.Joined,
            Endpoints = status.Endpoints,
        };
    }

    public static JobView View(JobRecord record) =>
        new(
            record.Id,
            record.Request.Kind,
            record.State,
            record.Submitted,
            record.Ended,
            record.Request.Dataset,
            Progress: null,
            record.Outcome
        );

    /// <summary>Such as "running: extracting, 3 of 40 recordings, 8 %".</summary>
    public static string Describe(JobView job)
    {
        var state = job.State.ToString().ToLowerInvariant();
        if (job.Progress is not { } progress)
            return state;
        if (progress.Waiting is not null)
            return $"{state}, {progress.Waiting}";
        if (progress.Detail == "")
            return state;
        return Invariant($"{state}: {progress.Stage}, {progress.Detail}, {100 * progress.Fraction:0} %");
    }
}
