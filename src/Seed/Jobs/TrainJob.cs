using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Coordination.Training;
using AdhdEeg.Seed.Jobs.Runs;
using AdhdEeg.Seed.Listings;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Has the trainers do the units that a run lacks, stage by stage, and gives the run's scores.</summary>
internal static class TrainJob
{
    public static Task<JobOutcome> Run(JobContext job) => Run(job, new RunDefinition(job).Define);

    /// <summary>An outside model's predictions make a run too. Its units fit only the baselines.</summary>
    public static Task<JobOutcome> Score(JobContext job) =>
        Run(job, new OutsideDefinition(job, job.Request.Predictions!).Define);

    /// <param name="define">Stores a new run, and returns its id.</param>
    private static async Task<JobOutcome> Run(JobContext job, Func<Task<string>> define)
    {
        var folder = new RunFolder(job.Store, await FindOrDefineRun(job, define));
        return await job.Exclusively($"run {folder.Id}", () => Complete(job, folder));
    }

    /// <summary>Returns the run's id.</summary>
    private static async Task<string> FindOrDefineRun(JobContext job, Func<Task<string>> define)
    {
        // A cluster's job keeps the run that it started on, when another coordinator takes it over.
        var jobs = new StoredJobs(job.Store);
        if (!job.Node.Options.Embedded && await job.OnDisk(() => jobs.RunOf(job.Id)) is { } started)
            return started;

        var id = job.Request.Run ?? await define();
        await job.OnDisk(() => jobs.WriteRun(job.Id, id));
        return id;
    }

    private static async Task<JobOutcome> Complete(JobContext job, RunFolder folder)
    {
        job.Log($"The run is {folder.Id}.");
        var results = await job.OnDisk(() => Open(job, folder));
        foreach (var warning in IgnoredSettings.Warnings(folder.Run.Study))
            job.Warn(warning);

        // A run that was finished before the test for batches gains it, unless this program cannot add to it.
        var lacksAudit = results.Audit is null;
        if (await job.OnDisk(() => !lacksAudit || !results.IsFinished || RunIdentity.CanGoOn(folder.Run)))
            results = await Train(job, results);
        await job.OnDisk(() => RunListing.Refresh(results));
        return await job.OnDisk(() => RunReply.For(new RunSummary(results), job.Warnings));
    }

    private static RunResults Open(JobContext job, RunFolder folder)
    {
        var results = RunResults.ToGoOn(folder);
        if (!results.IsFinished || HasDamagedUnit(folder))
            RunIdentity.RequireSameRevisions(folder.Run);

        folder.MarkStart(job.NextLease());
        if (!results.IsFinished)
            RunListing.Refresh(results);

        return results;
    }

    /// <summary>Returns the run with all its units.</summary>
    private static async Task<RunResults> Train(JobContext job, RunResults opened)
    {
        job.Enter(opened.Plan.Run.Outside is null ? "training" : "evaluating", Roles.Trainer);

        // The opening units measure how long the others will take, and find the batches that some of those test across.
        var opening = await job.OnDisk(() => RunPlan.OpeningUnits.Where(unit => IsMissing(opened, unit)).ToList());
        await TrainStages(job, opened, opening.ConvertAll(unit => new List<Unit> { unit }), setup: null);
        var results = await job.OnDisk(opened.WithAudit);
        await job.OnDisk(() => OutsideDefinition.RequireBatchFolds(job, results));
        var setup = await job.OnDisk(() => results.Setup);

        var stages = await job.OnDisk(() =>
            MissingLaterUnits(results, isReportCurrent: opening.Count == 0 && opened.Audit is not null)
        );
        var units = stages.SelectMany(stage => stage).ToList();
        if (results.Plan.HasNetwork && units.Count > 0)
            SayWhere(job, setup, isResumed: !opening.Exists(unit => unit.Kind == UnitKind.Setup));
        await SayEstimate(job, results, new TrainingEstimate(results.Plan, units, setup));
        await TrainStages(job, results, stages, setup);
        return results;
    }

    private static bool IsMissing(RunResults results, Unit unit) => !results.Folder.Unit(unit.Id).IsWhole;

    private static bool HasDamagedUnit(RunFolder folder) =>
        folder.Units.Any(unit => unit.Results.Any() && !unit.IsWhole) || MissingRunFiles.Of(folder).Count > 0;

    private static List<List<Unit>> MissingLaterUnits(RunResults results, bool isReportCurrent)
    {
        var later = results.Plan.Stages.Skip(RunPlan.OpeningUnits.Count);
        var missing = later.Select(stage => stage.Where(unit => IsMissing(results, unit)).ToList()).ToList();

        // The report is the last stage. It is written again after any unit that was mended, or if it is damaged itself.
        if (!isReportCurrent || missing.Exists(stage => stage.Count > 0) || !results.Folder.HasWholePages)
            missing[^1] = [new Unit(UnitKind.Report)];

        return missing;
    }

    /// <param name="setup">The timings that weigh the progress, once they are known.</param>
    private static async Task TrainStages(
        JobContext job,
        RunResults results,
        List<List<Unit>> stages,
        SetupResult? setup
    )
    {
        var units = stages.SelectMany(stage => stage).ToList();
        using var backlog = new Backlog(job.Node, "units", units.Count);
        using var trainers = job.StartTraining(results.Folder.Id, new TrainingProgress(results.Plan, units));
        if (setup is not null)
            trainers.UseTimings(setup);

        foreach (var stage in stages)
        {
            await InFlight.Map(
                stage.Count,
                window: () => job.Capacity.UnitWindow,
                step: (index, cancellation) => trainers.Train(stage[index], cancellation),
                onProgress: _ => backlog.FinishOne(),
                job.Cancellation
            );
        }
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
