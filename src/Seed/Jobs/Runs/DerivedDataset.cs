using System.Text.Json;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Seed.Replies;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>
/// Builds a dataset's cohort again, under a name of its own, for a study that the dataset cannot serve.
/// </summary>
/// <param name="source">The dataset that the user asked to train on.</param>
internal sealed class DerivedDataset(JobContext job, Dataset source, Study study)
{
    /// <summary>The name starts with at most this much of the source's, so that it stays a valid name.</summary>
    private const int StemLength = 70;

    private const int HashLengthInName = 6;

    private readonly StoredDatasets _datasets = new(job.Store);

    /// <param name="lacking">What the source lacks, in a word for the user.</param>
    public async Task<Dataset> Obtain(string lacking)
    {
        var name = await job.OnDisk(ChooseName);
        var isSourceFixed = job.Request.Digest is not null || await job.OnDisk(() => _datasets.IsFrozen(source.Name));

        void Approve(Dataset derived)
        {
            // Whoever names a table of labels means what it says today.
            if (job.Request.Study.NamesKey("cohort.labels"))
                return;

            if (new CohortDrift(source, derived).Check(isSourceFixed) is { } warning)
                job.Warn(warning);
        }

        if (await job.OnDisk(() => _datasets.IsFrozen(name)))
        {
            job.Say($"{source.Name} does not hold the {lacking} of this study, so the frozen {name} is used.");
            var frozen = await job.OnDisk(() => _datasets.Current(name));
            Approve(frozen);
            return frozen;
        }

        job.Say($"{source.Name} does not hold the {lacking} of this study, so its cohort is built as {name}.");
        var order = new BuildOrder(name, source.Cohort, study) { DerivedFrom = source.Name, Approve = Approve };
        var built = await DatasetBuilder.Build(job, order);
        foreach (var warning in DatasetReply.Warnings(built.Dataset).Except(DatasetReply.Warnings(source)))
            job.Warn(warning);

        return built.Dataset;
    }

    /// <summary>
    /// The hash is in the ids of stored runs, so a key that format 1 lacked counts only when it is set.
    /// </summary>
    private static string HashBuildSettings(Study study)
    {
        var settings = JsonSerializer.SerializeToNode(
            new
            {
                study.Cohort,
                study.Prepare,
                study.Extract,
            },
            StoreJson.Options
        )!;
        if (study.Cohort.Exclude.Count == 0)
            settings["cohort"]!.AsObject().Remove("exclude");
        return StoreJson.Hash(settings);
    }

    private string ChooseName()
    {
        var stem = source.Name[..Math.Min(source.Name.Length, StemLength)];
        var hash = HashBuildSettings(study)[..HashLengthInName];
        if (study.Method == source.Study.Method)
            return $"{stem}-{hash}";

        var usual = $"{stem}-{study.Method}";
        return IsTakenByAnotherStudy(usual) ? $"{usual}-{hash}" : usual;
    }

    /// <summary><c>build</c> gives a dataset such a name too, and its user's settings must not be replaced.</summary>
    private bool IsTakenByAnotherStudy(string name)
    {
        if (_datasets.Find(name) is not { } existing || (existing.IsDerived && !_datasets.IsFrozen(name)))
            return false;

        return existing.Cohort != source.Cohort || HashBuildSettings(existing.Study) != HashBuildSettings(study);
    }
}
