using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that list, follow, cancel and retry jobs.</summary>
internal static class JobCommands
{
    private static readonly CommandArgument Id = CommandArgument.Target("id", "The job.");

    public static CommandDefinition List =>
        new("job", "list", $"Lists the unfinished jobs, and the last {JobListing.MostListed} others.", [], ListJobs);

    public static CommandDefinition Show => new("job", "show", "Says where a job stands.", [Id], ShowJob);

    public static CommandDefinition Log =>
        new("job", "log", "Says what has happened to a job, with the trace of any failure.", [Id], call =>
            call.OnDisk(() => ReadLog(call))
        );

    /// <summary>To a seed this is the same as <see cref="Show"/>. The client repeats it until the job ends.</summary>
    public static CommandDefinition Watch =>
        new("job", "watch", "Follows a job to its end, and exits as it did.", [Id], ShowJob)
        {
            Job = JobUse.Watches,
            Downloads = true,
        };

    public static CommandDefinition Cancel =>
        new("job", "cancel", "Stops a job. What it has stored stays, for a retry.", [Id], SendCancel);

    public static CommandDefinition Retry =>
        new("job", "retry", "Starts a failed or cancelled job again.", [Id], SendRetry)
        {
            Job = JobUse.Starts,
            Downloads = true,
        };

    private static string CheckedId(CommandCall call) => StoreName.Check(call.Required(Id));

    private static Task<CommandReply> ShowJob(CommandCall call) => JobClient.Send(call, new GetJob(CheckedId(call)));

    private static Task<CommandReply> SendCancel(CommandCall call) =>
        JobClient.Send(call, new CancelJob(CheckedId(call)));

    private static Task<CommandReply> SendRetry(CommandCall call) =>
        JobClient.Send(call, new RetryJob(CheckedId(call)));

    private static async Task<CommandReply> ListJobs(CommandCall call)
    {
        var stored = await call.OnDisk(() => JobListing.Read(call.Node.Store));
        var (jobs, damaged) = await stored.WithProgress(call.Node, call.Cancellation);

        var text = jobs.Count == 0 ? "There are no jobs." : ReplyText.Table(jobs.Select(Row));
        var warnings = damaged.Select(id => $"The record of the job {id} is damaged, so it is not listed.");
        return new CommandReply(ReplyText.Done(text, new { jobs, damaged }) with { Warnings = [.. warnings] });
    }

    private static string[] Row(JobView job) =>
        [job.Id, Invariant($"{job.Submitted:u}"), job.SubmittedBy ?? "-", JobText.Aim(job), JobText.State(job)];

    /// <summary>It reads the store alone, so it also works while the coordinator moves.</summary>
    private static CommandReply ReadLog(CommandCall call)
    {
        var id = CheckedId(call);
        var job = JobView.Of(new BoardStore(call.Node).Find(id).Record);
        var logged = new StoredJobs(call.Node.Store).ReadLog(id);

        var submitter = job.SubmittedBy is null ? "" : $" by {job.SubmittedBy}";
        List<LogEntry> entries = [new(job.Submitted, $"Submitted{submitter}, to {JobText.Aim(job)}."), .. logged];
        if (job.Ended is { } ended)
            entries.Add(new LogEntry(ended, $"Ended as {JobText.State(job)}. {job.Outcome?.Error}".TrimEnd()));

        var lines = entries.Select(entry => Invariant($"{entry.Time:u} {entry.Text}"));
        var trace = job.Outcome?.Detail;
        var text = string.Join('\n', string.IsNullOrEmpty(trace) ? lines : lines.Append(trace));
        return CommandReply.Of(
            text,
            new
            {
                id,
                job.State,
                entries,
                job.Outcome?.Error,
                trace,
            }
        );
    }
}
