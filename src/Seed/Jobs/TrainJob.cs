using System.Text.Json;
using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using static System.FormattableString;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Defines a run on a dataset, and has the trainers do its units stage by stage.</summary>
internal sealed class TrainJob(JobContext job)
{
    private const double LongSeconds = 60;

    private readonly JobShelf _jobs = new(job.Store);
    private readonly DatasetShelf _datasets = new(job.Store);
    private SetupResult? _setup;

    public async Task<JobOutcome> Run()
    {
        var started = job.Node.Options.Embedded ? null : await job.OnDisk(() => _jobs.RunOf(job.Id));
        var folder = new RunFolder(job.Store, started ?? await Define());
        return await job.Exclusively($"run {folder.Id}", async () =>
        {
            var results = await job.OnDisk(() => new RunResults(folder));
            var tickets = await job.OnDisk(() => results.Plan.Stages.SelectMany(stage => stage).Where(unit => !folder.Unit(unit.Id).IsDone)
                .ToDictionary(unit => unit, unit => new UnitTicket(folder.Id, unit.Id, job.NextLease)));
            using var backlog = new Backlog(job.Node, "units", tickets.Count);
            job.Enter("training", () => StateOf(results.Plan, tickets), Roles.Trainer);
            foreach (var stage in results.Plan.Stages.Select(units => units.Where(tickets.ContainsKey).ToList()))
            {
                // Only as many wait as could start, so that two jobs share the trainers.
                await InFlight.Map(stage.Count, () => 2 * job.Workforce.Trainers + 8, async (index, cancellation) =>
                {
                    await job.Workforce.Train(tickets[stage[index]], cancellation);
                    backlog.Finish();
                    return true;
                }, job.Cancellation);
                if (_setup is null) Estimate(results.Plan, _setup = await job.OnDisk(() => results.Setup), [.. tickets.Keys]);
            }

            return await job.OnDisk(() => Outcomes.Of(new RunSummary(results)));
        });
    }

    private async Task<string> Define()
    {
        var dataset = await job.OnDisk(FindDataset);
        var study = WithFullPaths(job.Request.Study.Resolve(dataset.Study));
        if (!Holds(dataset, study))
        {
            var name = $"{dataset.Name[..Math.Min(dataset.Name.Length, 70)]}-{(study.Method == dataset.Study.Method ? StoreJson.Hash(new { study.Cohort, study.Prepare, study.Extract })[..6] : study.Method)}";
            job.Notice = $"{dataset.Name} does not hold the arrays of this study, so its cohort is built as {name}.";
            dataset = (await new DatasetBuilder(job, new BuildOrder(name, dataset.Cohort, study)).Run()).Dataset;
        }

        var test = study.Evaluate.TestCohort is { } cohort ? await BuildTestCohort(cohort, study, dataset) : null;
        var run = RunPlan.Define(study, dataset, test, ProgramVersion.Current, DateTimeOffset.UtcNow);
        return await job.OnDisk(() =>
        {
            new RunPlan(run).Check();
            var manifest = new RunFolder(job.Store, run.Id).ManifestName;
            if (job.Store.TryRead<Run>(manifest) is null) job.Store.Write(manifest, run);
            _jobs.WriteRun(job.Id, run.Id);
            return run.Id;
        });
    }

    private Dataset FindDataset()
    {
        var (name, digest) = (job.Request.Dataset!, job.Request.Digest);
        var current = _datasets.Current(name);
        return digest is null ? current : _datasets.Versions(name).Select(job.Store.TryRead<Dataset>).FirstOrDefault(version => version?.Digest.StartsWith(digest, StringComparison.Ordinal) == true)
            ?? throw new InputException(name, $"it has no version with the digest {digest}. See dataset show.");
    }

    private static bool Holds(Dataset dataset, Study study) => StudyJson.Same(dataset.Study.Cohort with { Labels = Path.GetFileName(dataset.Study.Cohort.Labels) }, study.Cohort with { Labels = Path.GetFileName(study.Cohort.Labels) })
        && dataset.Recordings[0] is var first && new PlannedRecording("", new RecordingSource("")).WithKeys(first.SourceHash, study, dataset.Preparation).ArrayKeys.All(key => first.Arrays.GetValueOrDefault(key.Key)?.Key == key.Value)
        && StudyJson.Same(dataset.Study.Prepare, study.Prepare);

    private async Task<Dataset> BuildTestCohort(string cohort, Study study, Dataset training)
    {
        var name = $"{training.Name[..Math.Min(training.Name.Length, 45)]}-test-{StoreName.From(Path.GetFileName(cohort))}";
        var (table, doubtful) = await job.OnDisk(() => new TestCohortLabels(cohort, study.Cohort, job.Node.Roots).Choose(training));
        return (await new DatasetBuilder(job, new BuildOrder(name, cohort, study with { Cohort = study.Cohort with { Labels = table } })
        {
            Follows = training,
            Warning = doubtful ? $"It has no labels of its own, so it takes those of the training subjects with the same names in {Path.GetFileName(table)}. If they are other children, give it a table or class folders." : null,
        }).Run()).Dataset;
    }

    private Study WithFullPaths(Study study)
    {
        string? Full(string? path) => path is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(job.Node.Roots.Check(path)));
        return study with
        {
            Model = study.Model with { Weights = Full(study.Model.Weights) },
            Evaluate = study.Evaluate with { TestCohort = Full(study.Evaluate.TestCohort) },

            // Swept paths name their cells, so they stay as typed where the trainer shares this working folder.
            Grid = [.. study.Grid.Select(grid => grid.ToDictionary(axis => axis.Key, axis => axis.Key != "model.weights" || job.Node.Options.Embedded
                ? axis.Value
                : [.. axis.Value.Select(path => JsonSerializer.SerializeToElement(Full(path.GetString())))]))],
        };
    }

    private (string, double) StateOf(RunPlan plan, Dictionary<Unit, UnitTicket> tickets)
    {
        var active = tickets.Where(each => each.Value.IsAssigned && !each.Value.Done.Task.IsCompleted).Select(each => plan.Describe(each.Key)).Take(3);
        var done = tickets.Sum(each => plan.Cost(each.Key, _setup) * (each.Value.Done.Task.IsCompleted ? 1 : each.Value.Fraction));
        return (string.Join("; ", active), _setup is null ? 0 : done / Math.Max(1e-9, tickets.Keys.Sum(unit => plan.Cost(unit, _setup))));
    }

    private void Estimate(RunPlan plan, SetupResult setup, List<Unit> left)
    {
        var (trainers, seconds) = (Math.Max(1, job.Workforce.Trainers), left.Sum(unit => plan.Cost(unit, setup)));
        if (seconds < LongSeconds || setup.FitSeconds.All(fit => fit is null)) return;
        var time = TimeSpan.FromSeconds(seconds / trainers);
        job.Notice = $"Estimate: about {(time.TotalMinutes < 90 ? Invariant($"{Math.Ceiling(time.TotalMinutes)} min") : Invariant($"{time.TotalHours:0.#} h"))} for {left.Count} units "
            + $"on {trainers} trainer{(trainers == 1 ? "" : "s")} ({setup.Device}, {setup.Threads} threads). The same command resumes after a stop.";
    }
}
