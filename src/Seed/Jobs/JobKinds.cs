using AdhdEeg.Store.Jobs;

namespace AdhdEeg.Seed.Jobs;

/// <summary>What each kind of job does. Every one can start again from the top, since finished work is found in the store.</summary>
internal static class JobKinds
{
    public static Task<JobOutcome> Run(JobContext job) =>
        job.Request.Kind switch
        {
            JobKind.Build => BuildJobs.Build(job),
            JobKind.Rebuild => BuildJobs.Rebuild(job),
            JobKind.Train => new TrainJob(job).Run(),
            JobKind.Verify => UpkeepJobs.Verify(job),
            _ => UpkeepJobs.Prune(job),
        };
}
