using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Has the trainers do a run's units, stage by stage.</summary>
internal sealed class TrainJob(JobContext job)
{
    private readonly StoredJobs _jobs = new(job.Store);

    public async Task<JobOutcome> Run()
    {
        var folder = new RunFolder(job.Store, await RunId());
        return await job.Exclusively($"run {folder.Id}", async () =>
        {
            var results = await job.OnDisk(() => Open(folder));
            foreach (var warning in IgnoredSettings.Warnings(folder.Run.Study))
                job.Warn(warning);
            await Train(results);
            return await job.OnDisk(() => RunReply.Of(new RunSummary(results), job.Warnings));
        });
    }

    /// <summary>A cluster's job keeps the run that it started on, when another coordinator takes it over.</summary>
    private async Task<string> RunId()
    {
        var started = job.Node.Options.Embedded ? null : await job.OnDisk(() => _jobs.RunOf(job.Id));
        if (started is not null)
            return started;

        var id = job.Request.Run ?? await new RunDefinition(job).Store();
        await job.Node.Disk.Run(() => _jobs.WriteRun(job.Id, id), job.Cancellation);
        return id;
    }

    private RunResults Open(RunFolder folder)
    {
        var results = new RunResults(folder);
        if (!results.IsFinished)
            RunIdentity.RequireSameRevisions(folder.Run);
        folder.MarkStart(job.NextLease());
        return results;
    }

    private async Task Train(RunResults results)
    {
        var folder = results.Folder;
        var tickets = await job.OnDisk(() =>
            results
                .Plan.Stages.SelectMany(stage => stage)
                .Where(unit => !folder.Unit(unit.Id).IsDone)
                .ToDictionary(unit => unit, unit => new UnitTicket(folder.Id, unit.Id, job.NextLease))
        );
        using var backlog = new Backlog(job.Node, "units", tickets.Count);
        var progress = new TrainingProgress(results.Plan, tickets);
        job.Enter("training", progress.State, Roles.Trainer);
        foreach (var stage in results.Plan.Stages.Select(units => units.Where(tickets.ContainsKey).ToList()))
        {
            // Only as many wait as could start, so that two jobs share the trainers.
            await InFlight.Map(
                stage.Count,
                () => 2 * job.Workforce.Trainers + 8,
                async (index, cancellation) =>
                {
                    await job.Workforce.Train(tickets[stage[index]], cancellation);
                    backlog.Finish();
                    return true;
                },
                job.Cancellation
            );
            if (progress.Setup is null)
                await AfterSetup(results, progress);
        }
    }

    /// <summary>Before a long wait, says how long it will be, and what could make it a waste.</summary>
    private async Task AfterSetup(RunResults results, TrainingProgress progress)
    {
        progress.Setup = await job.OnDisk(() => results.Setup);
        List<string> estimate = [.. progress.Estimate(Math.Max(1, job.Workforce.Trainers))];
        if (estimate.Count > 0 && await job.OnDisk(() => Caveats.LookAlikes(results)) is { } alike)
            job.Say(ReplyText.Warning(alike));
        estimate.ForEach(job.Say);
    }
}
