using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Jobs;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using static System.FormattableString;

namespace AdhdEeg.Seed.Commands;

/// <summary>The commands that follow and steer jobs.</summary>
internal static class JobCommands
{
    private const int MostListed = 100;

    private static readonly CommandArgument Id = new("id", "The job.") { Required = true, Positional = true };

    public static IEnumerable<CommandDefinition> All =>
        [
            new("job", "list", $"Lists the unfinished jobs, and the last {MostListed} others.", [], List),
            new("job", "show", "Says where a job stands.", [Id], call => Ask(call, new GetJob(IdOf(call)))),
            new("job", "watch", "Follows a job to its end, and exits as it did.", [Id], call =>
                Ask(call, new GetJob(IdOf(call)))
            )
            {
                Job = JobUse.Watches,
            },
            new("job", "cancel", "Stops a job. What it has stored stays, for a retry.", [Id], call =>
                Ask(call, new CancelJob(IdOf(call)))
            ),
            new("job", "retry", "Starts a failed or cancelled job again.", [Id], call =>
                Ask(call, new RetryJob(IdOf(call)))
            )
            {
                Job = JobUse.Starts,
            },
        ];

    public static async Task<CommandReply> Submit(CommandCall call, JobRequest request) =>
        await Ask(call, new SubmitJob(await call.OnDisk(() => new StoredJobs(call.Node.Store).WriteRequest(request))));

    private static string IdOf(CommandCall call) => StoreName.Check(call[Id.Name]!);

    private static async Task<CommandReply> Ask(CommandCall call, IMessage question)
    {
        var job = await View(call, question);
        var text = $"Job {job.Id} is {(job.Joined ? "already " : "")}{Describe(job)}.";
        return CommandReply.Of(
            string.Join(
                '\n',
                new[] { text, job.Outcome?.Text, job.Outcome?.Error }.Where(line => !string.IsNullOrEmpty(line))
            ),
            job
        ) with
        {
            Job = job,
        };
    }

    private static async Task<JobView> View(CommandCall call, IMessage question)
    {
        var answer = await call.Node.Coordinator.Ask<IMessage>(
            question,
            TimeSpan.FromSeconds(call.Node.Options.Embedded ? 120 : 5),
            call.Cancellation
        );
        var status = answer as JobStatus ?? throw new FaultException((Fault)answer);
        var record = await call.OnDisk(() => call.Node.Store.Read<JobRecord>(status.Record));
        if (status.Unrecorded is { } fault)
            record = record with
            {
                State = JobState.Failed,
                Outcome = new JobOutcome(1, "") { Error = fault.Cause },
            };
        return ViewOf(record) with
        {
            Progress = record.IsFinished ? null : status.Progress,
            Joined = status.Joined,
            Endpoints = status.Endpoints,
        };
    }

    private static JobView ViewOf(JobRecord record) =>
        new(
            record.Id,
            record.Request.Kind,
            record.State,
            record.Submitted,
            record.Ended,
            record.Request.Dataset,
            null,
            record.Outcome
        );

    private static string Describe(JobView job) =>
        job.State.ToString().ToLowerInvariant()
        + job.Progress switch
        {
            { Waiting: { } waiting } => $", {waiting}",
            { Detail: not "" } progress => Invariant(
                $": {progress.Stage}, {progress.Detail}, {100 * progress.Fraction:0} %"
            ),
            _ => "",
        };

    private static async Task<CommandReply> List(CommandCall call)
    {
        var records = await call.OnDisk(() =>
            new StoredJobs(call.Node.Store)
                .All.Where(record => !record.Local)
                .OrderBy(record => record.Submitted)
                .ToList()
        );
        var shown = records.Where((record, index) => !record.IsFinished || index >= records.Count - MostListed);
        var views = await Task.WhenAll(
            shown.Select(record =>
                record.IsFinished ? Task.FromResult(ViewOf(record)) : View(call, new GetJob(record.Id))
            )
        );
        var jobs = views
            .Select(job =>
                job with
                {
                    Outcome = job.Outcome is { } outcome
                        ? new JobOutcome(outcome.ExitCode, "") { Error = outcome.Error }
                        : null,
                }
            )
            .ToList();
        return CommandReply.Of(
            jobs.Count == 0
                ? "There are no jobs."
                : ReplyText.Table(jobs.Select(job => new[] { job.Id, Invariant($"{job.Submitted:u}"), Describe(job) })),
            new { jobs }
        );
    }
}
