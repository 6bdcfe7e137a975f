using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Seed.Jobs.Runs;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Upkeep;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Checks stored files against their checksums, and deals with the damaged ones.</summary>
internal static class VerifyJob
{
    private const int FilesAtOnce = 2;

    public static Task<JobOutcome> Run(JobContext job) => job.Exclusively("store", () => Verify(job));

    private static async Task<JobOutcome> Verify(JobContext job)
    {
        job.Enter("verifying");
        var inventory = await job.OnDisk(() => Verification.List(job.Store, job.Request.Dataset));
        var lastRound = await job.OnDisk(() => VerificationRound.Last(job.Store));
        var checks = await job.OnDisk(() =>
            ChooseChecks(job.Store, inventory, lastRound.DueNext(job.Request.Share ?? 1))
        );

        job.Advance(0, checks.Count, "files");
        var findings = await InFlight.Map(
            checks.Count,
            window: () => FilesAtOnce,
            step: (index, _) => job.OnDisk(checks[index]),
            onProgress: done => job.Advance(done, checks.Count, "files"),
            job.Cancellation
        );

        var missing = job.Request.Dataset is null ? await job.OnDisk(() => MissingRunFiles.InStore(job.Store)) : [];
        List<DamagedFile> found = [.. inventory.Damaged, .. findings.OfType<DamagedFile>(), .. missing];
        var damaged = await job.OnDisk(() => found.ConvertAll(new DamageTriage(job.Store).Handle));
        if (job.Request.Repair)
            damaged = await new ArrayRepair(job, damaged).Run();

        foreach (var damage in damaged)
            job.Log(VerifyReply.Describe(damage));

        if (job.Request.Dataset is null)
            await job.OnDisk(() => lastRound.StoreNext(job.Store, damaged));

        return VerifyReply.For(job.Store.Root, inventory.Manifests + checks.Count, damaged, job.Request.Repair);
    }

    /// <summary>A part that is missing or has another size is found at no cost, and so in every round.</summary>
    private static List<Func<DamagedFile?>> ChooseChecks(
        StoreFolder store,
        Inventory inventory,
        Func<string, bool> isDue
    )
    {
        var checks = new List<Func<DamagedFile?>>();
        foreach (var part in inventory.Parts.Where(part => isDue(part.File) || !part.IsPresent(store)))
            checks.Add(() => Verification.Check(store, part));

        foreach (var file in inventory.Others.Where(isDue))
            checks.Add(() => Verification.Check(store, file));

        return checks;
    }
}
