using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;
using static System.FormattableString;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Checking and tidying the store.</summary>
internal static class UpkeepJobs
{
    public static Task<JobOutcome> Verify(JobContext job) => job.Exclusively("store", async () =>
        {
            var ((files, manifests), done) = (
                await job.OnDisk(() => Verification.List(job.Store, job.Request.Dataset)),
                0
            );
            job.Enter("verifying", () => ($"{done} of {files.Count} files", (double)done / Math.Max(1, files.Count)));
            var checks = await InFlight.Map(
                files.Count,
                () => 2,
                (index, _) =>
                    job.OnDisk(() =>
                    {
                        var damage = Verification.Check(job.Store, files[index]);
                        if (damage is not null)
                            Verification.SetAside(job.Store, damage);
                        Interlocked.Increment(ref done);
                        return damage;
                    }),
                job.Cancellation
            );
            List<DamagedFile> damaged = [.. manifests, .. checks.OfType<DamagedFile>()];
            return new JobOutcome(
                damaged.Count == 0 ? 0 : 1,
                string.Join(
                    '\n',
                    damaged
                        .Select(file => $"{file.File}: {file.Problem}.")
                        .Append($"Checked {files.Count} files: {damaged.Count} damaged.")
                ),
                ReplyText.Json(new { Files = files.Count, damaged })
            )
            {
                Error =
                    damaged.Count == 0
                        ? null
                        : $"{job.Store.Root}: {damaged.Count} files are damaged or missing. The next build or rebuild computes a dataset's files again.",
            };
        });

    public static Task<JobOutcome> Prune(JobContext job) => job.Exclusively("store", async () =>
        {
            job.Enter("pruning");
            var request = job.Request;
            var result = await job.OnDisk(() =>
                Pruning.Run(
                    job.Store,
                    request.Keep,
                    TimeSpan.FromHours(request.GraceHours),
                    request.DryRun,
                    DateTimeOffset.UtcNow
                )
            );
            var trash =
                request is { DryRun: false, GraceHours: > 0 } && result.Folders > 0
                    ? Invariant($" They stay in the trash until a prune {request.GraceHours} h or more from now.")
                    : "";
            return new JobOutcome(
                0,
                $"{(result.DryRun ? "Would remove" : "Removed")} {result.Versions} old versions and {result.Folders} folders of arrays, {ReplyText.Size(result.Bytes)}.{trash}",
                ReplyText.Json(result)
            );
        });
}
