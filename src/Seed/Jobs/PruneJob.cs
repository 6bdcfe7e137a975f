using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;
using static System.FormattableString;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Removes old versions of datasets, and arrays that nothing uses.</summary>
internal static class PruneJob
{
    public static Task<JobOutcome> Run(JobContext job) => job.Exclusively("store", () => Prune(job));

    private static async Task<JobOutcome> Prune(JobContext job)
    {
        job.Enter("pruning");
        var request = job.Request;
        var grace = TimeSpan.FromHours(request.GraceHours);
        var result = await job.OnDisk(() =>
            Pruning.Run(job.Store, request.Keep, grace, request.DryRun, DateTimeOffset.UtcNow)
        );
        return new JobOutcome(ExitCodes.Done, Describe(result, request.GraceHours), ReplyText.Json(result));
    }

    private static string Describe(PruneResult result, double graceHours)
    {
        var verb = result.DryRun ? "Would remove" : "Removed";
        var size = ReplyText.Size(result.Bytes);
        var text = $"{verb} {result.Versions} old versions and {result.Folders} folders of arrays, {size}.";
        var areInTheTrash = !result.DryRun && graceHours > 0 && result.Folders > 0;
        if (areInTheTrash)
            text += Invariant($" They stay in the trash until a prune {graceHours} h or more from now.");
        return text;
    }
}
