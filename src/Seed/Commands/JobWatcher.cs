using System.Diagnostics;
using AdhdEeg.Messages;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>Follows a job to its end, by asking for its state again and again.</summary>
public static class JobWatcher
{
    /// <summary>How long a cluster may be out of reach, as when it changes its coordinator or starts again.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private static readonly JobProgress Queued = new("queued", Detail: "", Fraction: 0, Waiting: null, Notice: null);
    private static readonly JobProgress OutOfReach = Queued with
    {
        Waiting = "waiting for the cluster to answer again",
    };

    /// <summary>Returns the outcome of the job that a reply names, or the reply's own if it names none.</summary>
    /// <param name="interval">The wait between two questions.</param>
    /// <param name="show">Is given the job's progress after each answer.</param>
    public static async Task<JobOutcome> Wait(
        CommandChannel channel,
        CommandReply reply,
        TimeSpan interval,
        Action<JobProgress> show,
        CancellationToken cancellation
    )
    {
        if (reply.Job is null)
            return reply.Outcome;

        var arguments = new Dictionary<string, string[]> { ["id"] = [reply.Job.Id] };
        var sinceLastAnswer = Stopwatch.StartNew();
        while (reply.Job?.Outcome is null)
        {
            if (reply.Job is { } job)
            {
                sinceLastAnswer.Restart();
                show(job.Progress ?? Queued);
            }
            else if (reply.Unavailable && sinceLastAnswer.Elapsed <= Patience)
            {
                show(OutOfReach);
            }
            else
            {
                return reply.Outcome;
            }

            await Task.Delay(interval, cancellation);
            reply = await channel("job", "show", arguments, cancellation);
        }

        return reply.Job.Outcome;
    }
}
