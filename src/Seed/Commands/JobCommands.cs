using AdhdEeg.Messages;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that list, follow, cancel and retry jobs.</summary>
internal static class JobCommands
{
    private const int MostListed = 100;

    private static readonly CommandArgument Id = CommandArgument.Target("id", "The job.");

    public static CommandDefinition List =>
        new("job", "list", $"Lists the unfinished jobs, and the last {MostListed} others.", [], ListJobs);

    public static CommandDefinition Show => new("job", "show", "Says where a job stands.", [Id], ShowJob);

    /// <summary>To a seed this is the same as <see cref="Show"/>. The client repeats it until the job ends.</summary>
    public static CommandDefinition Watch =>
        new("job", "watch", "Follows a job to its end, and exits as it did.", [Id], ShowJob) { Job = JobUse.Watches };

    public static CommandDefinition Cancel =>
        new("job", "cancel", "Stops a job. What it has stored stays, for a retry.", [Id], SendCancel);

    public static CommandDefinition Retry =>
        new("job", "retry", "Starts a failed or cancelled job again.", [Id], SendRetry) { Job = JobUse.Starts };

    private static string CheckedId(CommandCall call) => StoreName.Check(call.Required(Id));

    private static Task<CommandReply> ShowJob(CommandCall call) => JobClient.Send(call, new GetJob(CheckedId(call)));

    private static Task<CommandReply> SendCancel(CommandCall call) =>
        JobClient.Send(call, new CancelJob(CheckedId(call)));

    private static Task<CommandReply> SendRetry(CommandCall call) =>
        JobClient.Send(call, new RetryJob(CheckedId(call)));

    private static async Task<CommandReply> ListJobs(CommandCall call)
    {
        var records = await call.OnDisk(() => RecordsToList(call.Node.Store));
        var views = await Task.WhenAll(records.Select(record => ViewWithProgress(call, record)));
        var jobs = views.Select(WithoutResult).ToList();
        var text = jobs.Count == 0 ? "There are no jobs." : ReplyText.Table(jobs.Select(Row));
        return CommandReply.Of(text, new { jobs });
    }

    private static List<JobRecord> RecordsToList(StoreFolder store)
    {
        var clusterJobs = new StoredJobs(store).All.Where(record => !record.Local);
        var oldestFirst = clusterJobs.OrderBy(record => record.Submitted).ToList();
        var firstRecent = oldestFirst.Count - MostListed;
        return [.. oldestFirst.Where((record, index) => !record.IsFinished || index >= firstRecent)];
    }

    private static async Task<JobView> ViewWithProgress(CommandCall call, JobRecord record) =>
        record.IsFinished ? JobClient.View(record) : await JobClient.Ask(call, new GetJob(record.Id));

    /// <summary>A list keeps only the exit code and the error of each outcome, since a result can be long.</summary>
    private static JobView WithoutResult(JobView job)
    {
        if (job.Outcome is not { } outcome)
            return job;
        return job with { Outcome = new JobOutcome(outcome.ExitCode, "") { Error = outcome.Error } };
    }

    private static string[] Row(JobView job) => [job.Id, Invariant($"{job.Submitted:u}"), JobClient.Describe(job)];
}
