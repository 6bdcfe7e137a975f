using System.Diagnostics;
using AdhdEeg.Messages;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Commands;

/// <summary>Follows a job to its end, through any channel.</summary>
public static class JobWatcher
{
    /// <summary>How long a cluster may be out of reach, as when it changes its coordinator or starts again.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Returns the outcome of the job that <paramref name="reply"/> names, or the reply's own if it names none.</summary>
    public static async Task<JobOutcome> Wait(
        CommandChannel channel,
        CommandReply reply,
        TimeSpan interval,
        Action<JobProgress> show,
        CancellationToken cancellation
    )
    {
        if (reply.Job is not { } job)
            return reply.Outcome;
        var arguments = new Dictionary<string, string[]> { ["id"] = [job.Id] };
        for (
            var silence = Stopwatch.StartNew();
            reply.Job?.Outcome is null;
            reply = await channel("job", "show", arguments, cancellation)
        )
        {
            if (reply.Job is null && (!reply.Unavailable || silence.Elapsed > Patience))
                return reply.Outcome;
            if (reply.Job is not null)
                silence.Restart();
            show(
                reply.Job?.Progress
                    ?? new JobProgress(
                        "queued",
                        "",
                        0,
                        reply.Unavailable ? "waiting for the cluster to answer again" : null,
                        null
                    )
            );
            await Task.Delay(interval, cancellation);
        }

        return reply.Job.Outcome;
    }
}
