using System.Text.Json;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Turns a request to train into a stored run, and builds any dataset that the run lacks.</summary>
internal sealed class RunDefinition(JobContext job)
{
    private readonly StoredDatasets _datasets = new(job.Store);

    /// <summary>Returns the run's id.</summary>
    public async Task<string> Store()
    {
        var dataset = await job.OnDisk(FindDataset);
        var study = WithFullPaths(job.Request.Study.Resolve(dataset.Study));
        var lacking =
            !HoldsArrays(dataset, study) ? "arrays"
            : !await job.OnDisk(() => HoldsLabels(dataset, study)) ? "labels"
            : null;
        if (lacking is not null)
            dataset = await Derive(dataset, study, lacking);
        GroupColumn.Check(study, dataset.Recordings.Select(recording => recording.Columns));

        var test = study.Evaluate.TestCohort is { } cohort ? await BuildTestCohort(cohort, study, dataset) : null;
        return await job.OnDisk(() =>
        {
            var run = RunPlan.Define(study, dataset, test, ProgramVersion.Current, DateTimeOffset.UtcNow);
            new RunPlan(run).Check();
            var manifest = new RunFolder(job.Store, run.Id).ManifestName;
            if (job.Store.TryRead<Run>(manifest) is null)
                job.Store.Write(manifest, run);
            return run.Id;
        });
    }

    private static bool HoldsArrays(Dataset dataset, Study study)
    {
        var first = dataset.Recordings[0];
        var wanted = new PlannedRecording("", new RecordingSource(""))
            .WithKeys(first.SourceHash, study, dataset.Preparation)
            .ArrayKeys;
        return StudyJson.Same(dataset.Study.Cohort with { Labels = null }, study.Cohort with { Labels = null })
            && StudyJson.Same(dataset.Study.Prepare, study.Prepare)
            && wanted.All(key => first.Arrays.GetValueOrDefault(key.Key)?.Key == key.Value);
    }

    private Dataset FindDataset()
    {
        var (name, digest) = (job.Request.Dataset!, job.Request.Digest);
        var current = _datasets.Current(name);
        return digest is null
            ? current
            : _datasets
                .Versions(name)
                .Select(job.Store.TryRead<Dataset>)
                .FirstOrDefault(version => version?.Digest.StartsWith(digest, StringComparison.Ordinal) == true)
                ?? throw new InputException(name, $"it has no version with the digest {digest}. See dataset show.");
    }

    /// <summary>Whether the run may use the dataset's labels. A table is judged by what it says, and never by its name.</summary>
    private bool HoldsLabels(Dataset dataset, Study study)
    {
        var settings = DatasetBuilder.WithLabelsFound(study, dataset.Cohort, job.Node).Cohort;
        bool Agree() => LabelAgreement.Holds(dataset, CohortScanner.Scan(dataset.Cohort, settings, job.Node.Roots));
        if (settings.Labels != dataset.Study.Cohort.Labels)
            return Agree();

        // A version that is asked for by its digest is meant as it is.
        if (job.Request.Digest is not null)
            return true;
        try
        {
            if (Agree())
                return true;
        }
        catch (InputException)
        {
            // A dataset can be trained on after its cohort is gone.
            return true;
        }

        var namesTheTable = job.Request.Study.NamesKey("cohort.labels");
        if (!namesTheTable)
            job.Warn(
                $"The cohort's subjects or labels now read otherwise than when {dataset.Name} was built. This run uses the dataset's. To use today's, rebuild it."
            );
        return !namesTheTable;
    }

    private async Task<Dataset> Derive(Dataset dataset, Study study, string lacking)
    {
        var ending =
            study.Method == dataset.Study.Method
                ? StoreJson.Hash(
                    new
                    {
                        study.Cohort,
                        study.Prepare,
                        study.Extract,
                    }
                )[..6]
                : study.Method;
        var name = $"{dataset.Name[..Math.Min(dataset.Name.Length, 70)]}-{ending}";
        job.Say($"{dataset.Name} does not hold the {lacking} of this study, so its cohort is built as {name}.");
        var derived = (await new DatasetBuilder(job, new BuildOrder(name, dataset.Cohort, study)).Run()).Dataset;
        foreach (var warning in ReplyText.WarningsOf(derived).Except(ReplyText.WarningsOf(dataset)))
            job.Warn(warning);
        return derived;
    }

    private async Task<Dataset> BuildTestCohort(string cohort, Study study, Dataset training)
    {
        var name =
            $"{training.Name[..Math.Min(training.Name.Length, 45)]}-test-{StoreName.From(Path.GetFileName(cohort))}";
        var (settings, warning) = await job.OnDisk(() =>
            TestCohortLabels.Choose(cohort, study.Cohort, training, job.Node.Roots)
        );
        var order = new BuildOrder(name, cohort, study with { Cohort = settings })
        {
            Follows = training,
            Warning = warning,
        };
        return (await new DatasetBuilder(job, order).Run()).Dataset;
    }

    private Study WithFullPaths(Study study)
    {
        string? Full(string? path) =>
            path is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(job.Node.Roots.Check(path)));
        return study with
        {
            Model = study.Model with { Weights = Full(study.Model.Weights) },
            Evaluate = study.Evaluate with { TestCohort = Full(study.Evaluate.TestCohort) },

            // Swept paths name their cells, so they stay as typed where the trainer shares this working folder.
            Grid =
            [
                .. study.Grid.Select(grid =>
                    grid.ToDictionary(
                        axis => axis.Key,
                        axis =>
                            axis.Key != "model.weights" || job.Node.Options.Embedded
                                ? axis.Value
                                :
                                [
                                    .. axis.Value.Select(path =>
                                        JsonSerializer.SerializeToElement(Full(path.GetString()))
                                    ),
                                ]
                    )
                ),
            ],
        };
    }
}
