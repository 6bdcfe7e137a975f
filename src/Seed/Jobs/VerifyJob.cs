using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Checks stored files against their checksums, and sets damaged ones aside for the next build.</summary>
internal static class VerifyJob
{
    private const int FilesAtOnce = 2;

    public static Task<JobOutcome> Run(JobContext job) => job.Exclusively("store", () => Verify(job));

    private static async Task<JobOutcome> Verify(JobContext job)
    {
        var (files, damagedManifests) = await job.OnDisk(() => Verification.List(job.Store, job.Request.Dataset));
        job.Enter("verifying");
        job.Advance(0, files.Count, "files");
        var checks = await InFlight.Map(
            files.Count,
            window: () => FilesAtOnce,
            step: (index, _) => job.OnDisk(() => CheckAndSetAside(job.Store, files[index])),
            onProgress: done => job.Advance(done, files.Count, "files"),
            job.Cancellation
        );
        return Reply(job.Store, files.Count, [.. damagedManifests, .. checks.OfType<DamagedFile>()]);
    }

    private static DamagedFile? CheckAndSetAside(StoreFolder store, string file)
    {
        var damage = Verification.Check(store, file);
        if (damage is not null)
            Verification.SetAside(store, damage);
        return damage;
    }

    private static JobOutcome Reply(StoreFolder store, int files, List<DamagedFile> damaged)
    {
        var problems = damaged.Select(file => $"{file.File}: {file.Problem}.");
        var text = string.Join('\n', problems.Append($"Checked {files} files: {damaged.Count} damaged."));
        var json = ReplyText.Json(new { files, damaged });
        if (damaged.Count == 0)
            return new JobOutcome(ExitCodes.Done, text, json);

        var error =
            $"{store.Root}: {damaged.Count} files are damaged or missing. "
            + "The next build or rebuild computes a dataset's files again.";
        return new JobOutcome(ExitCodes.Failed, text, json) { Error = error };
    }
}
