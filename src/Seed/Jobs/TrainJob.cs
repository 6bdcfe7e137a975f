using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Coordination.Training;
using AdhdEeg.Seed.Jobs.Runs;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Has the trainers do the units that a run lacks, stage by stage, and gives the run's scores.</summary>
internal static class TrainJob
{
    public static async Task<JobOutcome> Run(JobContext job)
    {
        var folder = new RunFolder(job.Store, await FindOrDefineRun(job));
        return await job.Exclusively($"run {folder.Id}", () => Complete(job, folder));
    }

    /// <summary>Returns the run's id.</summary>
    private static async Task<string> FindOrDefineRun(JobContext job)
    {
        // A cluster's job keeps the run that it started on, when another coordinator takes it over.
        var jobs = new StoredJobs(job.Store);
        if (!job.Node.Options.Embedded && await job.OnDisk(() => jobs.RunOf(job.Id)) is { } started)
            return started;

        var id = job.Request.Run ?? await new RunDefinition(job).Define();
        await job.OnDisk(() => jobs.WriteRun(job.Id, id));
        return id;
    }

    private static async Task<JobOutcome> Complete(JobContext job, RunFolder folder)
    {
        var results = await job.OnDisk(() => Open(job, folder));
        foreach (var warning in IgnoredSettings.Warnings(folder.Run.Study))
            job.Warn(warning);

        var stages = await job.OnDisk(() => MissingUnitsByStage(results));
        await Train(job, results, stages);
        return await job.OnDisk(() => RunReply.For(new RunSummary(results), job.Warnings));
    }

    private static RunResults Open(JobContext job, RunFolder folder)
    {
        var results = new RunResults(folder);
        if (!results.IsFinished)
            RunIdentity.RequireSameRevisions(folder.Run);
        folder.MarkStart(job.NextLease());
        return results;
    }

    private static List<List<Unit>> MissingUnitsByStage(RunResults results)
    {
        bool IsMissing(Unit unit) => !results.Folder.Unit(unit.Id).IsDone;
        return [.. results.Plan.Stages.Select(stage => stage.Where(IsMissing).ToList())];
    }

    private static async Task Train(JobContext job, RunResults results, List<List<Unit>> stages)
    {
        var units = stages.SelectMany(stage => stage).ToList();
        job.Enter("training", Roles.Trainer);
        using var backlog = new Backlog(job.Node, "units", units.Count);
        using var trainers = job.StartTraining(results.Folder.Id, new TrainingProgress(results.Plan, units));
        Task TrainStage(List<Unit> stage) =>
            InFlight.Map(
                stage.Count,
                window: () => job.Capacity.UnitWindow,
                step: (index, cancellation) => trainers.Train(stage[index], cancellation),
                onProgress: _ => backlog.FinishOne(),
                job.Cancellation
            );

        // The first stage is the setup unit, which measures how long the others will take.
        await TrainStage(stages[0]);
        var setup = await job.OnDisk(() => results.Setup);
        trainers.UseTimings(setup);
        var hasNetwork = results.Plan.Cells.Any(cell => cell.Study.Model.Descriptor.IsNetwork);
        if (hasNetwork && units.Count > 0)
            SayWhere(job, setup, isResumed: stages[0].Count == 0);
        await SayEstimate(job, results, new TrainingEstimate(results.Plan, units, setup));

        foreach (var stage in stages.Skip(1))
            await TrainStage(stage);
    }

    private static void SayWhere(JobContext job, SetupResult setup, bool isResumed)
    {
        job.Say(TrainingPlace.Describe(setup, isResumed));

        // The user may have mended the cause before resuming.
        if (!isResumed && setup.GpuWarning is { } warning)
            job.Warn(warning);
    }

    /// <summary>Before a long wait, says how long it will be, and what could make it a waste.</summary>
    private static async Task SayEstimate(JobContext job, RunResults results, TrainingEstimate estimate)
    {
        if (!estimate.IsWorthSaying)
            return;

        if (await job.OnDisk(() => Caveats.LookAlikes(results)) is { } lookAlikes)
            job.Say(ReplyText.Warning(lookAlikes));
        foreach (var line in estimate.Lines(trainers: Math.Max(1, job.Capacity.Trainers)))
            job.Say(line);
    }
}
