using AdhdEeg.Clustering;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Has one trainer do a whole job that needs what a seed lacks: extraction, a model or the reports.</summary>
internal static class ErrandJob
{
    public static Task<JobOutcome> Run(JobContext job, string stage) =>
        job.Exclusively($"job {job.Id}", () => Send(job, stage));

    private static async Task<JobOutcome> Send(JobContext job, string stage)
    {
        var errand = new ErrandFolder(job.Store, job.Id, job.NextLease().Term);
        await job.OnDisk(() => errand.WriteRequest(job.Request));

        job.Enter(stage, Roles.Trainer);
        await job.SendErrand(label: stage);
        return await job.OnDisk(errand.ReadOutcome);
    }
}
