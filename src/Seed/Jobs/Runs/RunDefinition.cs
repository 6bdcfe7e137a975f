using System.Text.Json;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>Turns a request to train into a stored run, and builds any dataset that the run lacks.</summary>
internal sealed class RunDefinition(JobContext job)
{
    /// <summary>A test cohort's name starts with at most this much of the training one's, and so stays valid.</summary>
    private const int TestStemLength = 45;

    /// <summary>Returns the run's id.</summary>
    public async Task<string> Define()
    {
        var dataset = await job.OnDisk(FindDataset);
        var study = WithFullPaths(job.Request.Study.Resolve(dataset.Study));

        if (await job.OnDisk(() => new DatasetFitness(job, dataset, study).WhatItLacks()) is { } lacking)
            dataset = await new DerivedDataset(job, dataset, study).Obtain(lacking);
        NamedColumns.Check(study.Evaluate, dataset.Recordings.Select(recording => recording.Columns));

        var testDataset = await BuildTestCohort(study, dataset);
        return await job.OnDisk(() => Write(study, dataset, testDataset));
    }

    /// <summary>The version that the request names by its digest, or else the current one.</summary>
    public Dataset FindDataset()
    {
        var name = job.Request.Dataset!;
        var current = new StoredDatasets(job.Store).Current(name);
        if (job.Request.Digest is not { } digest)
            return current;

        return FindVersion(digest)
            ?? throw new InputException(name, $"it has no version with the digest {digest}. See dataset show.");
    }

    /// <summary>The version of the request's dataset whose digest starts so, or null.</summary>
    public Dataset? FindVersion(string digest)
    {
        var manifests = new StoredDatasets(job.Store).Versions(job.Request.Dataset!);
        var versions = manifests.Select(job.Store.TryRead<Dataset>).OfType<Dataset>();
        return versions.FirstOrDefault(version => version.Digest.StartsWith(digest, StringComparison.Ordinal));
    }

    /// <summary>Null if the study names none.</summary>
    public async Task<Dataset?> BuildTestCohort(Study study, Dataset training)
    {
        if (study.Evaluate.TestCohort is not { } cohort)
            return null;

        var stem = training.Name[..Math.Min(training.Name.Length, TestStemLength)];
        var name = $"{stem}-test-{StoreName.From(Path.GetFileName(cohort))}";
        var labels = new TestCohortLabels(cohort, training, job.Node.Roots);

        // Two sites often number their children alike, so cohort.exclude names only those of the first.
        var scan = await job.OnDisk(() => labels.Choose(study.Cohort with { Exclude = [] }));
        var order = new BuildOrder(name, cohort, study with { Cohort = scan.Settings })
        {
            Follows = training,
            Warning = scan.Warning,
        };
        var built = await DatasetBuilder.Build(job, order);
        return built.Dataset;
    }

    /// <summary>
    /// Stores a run, and returns its id. The same study and data give the same id, so a run that is stored already
    /// stays as it is.
    /// </summary>
    public string Keep(Run run)
    {
        var manifest = new RunFolder(job.Store, run.Id).ManifestName;
        if (job.Store.TryRead<Run>(manifest) is null)
            job.Store.Write(manifest, run);
        return run.Id;
    }

    /// <summary>A trainer has another working folder, so the paths in a study are made absolute.</summary>
    public Study WithFullPaths(Study study) =>
        study with
        {
            Model = study.Model with { Weights = FullPath(study.Model.Weights) },
            Evaluate = study.Evaluate with { TestCohort = FullPath(study.Evaluate.TestCohort) },
            Grid = [.. study.Grid.Select(WithFullPaths)],
        };

    private string Write(Study study, Dataset dataset, Dataset? testDataset)
    {
        var run = RunPlan.Define(study, dataset, testDataset, ProgramVersion.Current, DateTimeOffset.UtcNow);
        new RunPlan(run).Check();
        return Keep(run);
    }

    private Dictionary<string, IReadOnlyList<JsonElement>> WithFullPaths(
        IReadOnlyDictionary<string, IReadOnlyList<JsonElement>> grid
    )
    {
        const string WeightsKey = "model.weights";
        var changed = grid.ToDictionary();

        // Swept paths name their cells, so they stay as typed where the trainer shares this working folder.
        if (!job.Node.Options.Embedded && grid.TryGetValue(WeightsKey, out var paths))
        {
            var fullPaths = paths.Select(path => FullPath(path.GetString()));
            changed[WeightsKey] = [.. fullPaths.Select(path => JsonSerializer.SerializeToElement(path))];
        }

        return changed;
    }

    private string? FullPath(string? path) =>
        path is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(job.Node.Roots.Check(path)));
}
