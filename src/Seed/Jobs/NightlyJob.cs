using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>The night's upkeep: prunes, rebuilds and verifies. A step that fails does not stop the next.</summary>
internal static class NightlyJob
{
    /// <summary>The prune makes room for the rebuild, and the rebuild replaces a damaged manifest.</summary>
    public static async Task<JobOutcome> Run(JobContext job)
    {
        var prune = await Attempt(job, PruneJob.Run);
        var rebuild = await Attempt(job, RebuildJob.Run);
        var verify = await Attempt(job, Verify);

        JobOutcome[] steps = [prune, rebuild, verify];
        var errors = steps.Select(step => step.Error).OfType<string>().ToList();
        var text = string.Join("\n\n", steps.Select(step => step.Text).Where(lines => lines != ""));
        var json = new
        {
            Prune = JsonOf(prune),
            Rebuild = JsonOf(rebuild),
            Verify = JsonOf(verify),
        };

        return new JobOutcome(ExitCodeOf(steps), text, ReplyText.Json(json))
        {
            Warnings = [.. steps.SelectMany(step => step.Warnings)],
            Error = errors.Count > 0 ? string.Join('\n', errors) : null,
            Detail = steps.Select(step => step.Detail).FirstOrDefault(detail => detail is not null),
        };
    }

    private static async Task<JobOutcome> Attempt(JobContext job, RunJob step)
    {
        try
        {
            return await step(job);
        }
        catch (Exception error) when (!job.Cancellation.IsCancellationRequested)
        {
            var failure = FaultReply.For(error);
            job.Log($"A step failed: {failure.Error}");
            return failure;
        }
    }

    /// <summary>Damage that only a person can mend is told, but is no failure that another try could help.</summary>
    private static async Task<JobOutcome> Verify(JobContext job)
    {
        var outcome = await VerifyJob.Run(job);
        if (outcome.Error is not { } unmended)
            return outcome;

        return outcome with
        {
            ExitCode = ExitCodes.DamageLeft,
            Error = null,
            Warnings = [unmended],
        };
    }

    private static object JsonOf(JobOutcome step) => step.Json ?? ReplyText.Json(new { step.Error });

    private static int ExitCodeOf(JobOutcome[] steps) =>
        steps.Any(step => step.Error is not null) ? ExitCodes.Failed : steps.Max(step => step.ExitCode);
}
