using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>Decides whether a study can be trained on a dataset as it was built. It may scan the cohort.</summary>
internal sealed class DatasetFitness(JobContext job, Dataset dataset, Study study)
{
    /// <summary>What a run does with the dataset's labels.</summary>
    private enum LabelVerdict
    {
        Use,
        UseAlthoughOutdated,
        Replace,
    }

    /// <summary>What the dataset lacks, in a word for the user, or null. It warns if outdated labels will do.</summary>
    public string? WhatItLacks()
    {
        if (!HoldsArrays())
            return "arrays";

        var labels = JudgeLabels();
        if (labels == LabelVerdict.UseAlthoughOutdated)
        {
            job.Warn(
                $"The cohort's subjects or labels now read otherwise than when {dataset.Name} was built. "
                    + "This run uses the dataset's. To use today's, rebuild it."
            );
        }

        return labels == LabelVerdict.Replace ? "labels" : null;
    }

    private bool HoldsArrays()
    {
        // Labels do not shape arrays.
        var builtWith = dataset.Study;
        var readsAlike = StudyJson.Same(builtWith.Cohort with { Labels = null }, study.Cohort with { Labels = null });
        var preparesAlike = StudyJson.Same(builtWith.Prepare, study.Prepare);

        // Every recording has the same kinds of array, so the first one speaks for all.
        var first = dataset.Recordings[0];
        var wanted = new PlannedRecording("", new RecordingSource("")).WithKeys(
            first.SourceHash,
            study,
            dataset.Preparation
        );
        var hasEveryKey = wanted.ArrayKeys.All(key => first.Arrays.GetValueOrDefault(key.Key)?.Key == key.Value);
        return readsAlike && preparesAlike && hasEveryKey;
    }

    /// <summary>A table is judged by what it says, not by its name.</summary>
    private LabelVerdict JudgeLabels()
    {
        var settings = LabelsPath.Pin(study, dataset.Cohort, job.Node).Cohort;
        var isAnotherTable = settings.Labels != dataset.Study.Cohort.Labels;
        if (isAnotherTable)
            return AgreesWithCohort(settings) ? LabelVerdict.Use : LabelVerdict.Replace;

        // A version that is asked for by its digest is meant as it is.
        if (job.Request.Digest is not null || !HasCohortChanged(settings))
            return LabelVerdict.Use;

        // Whoever names the table again means what it says today.
        return job.Request.Study.NamesKey("cohort.labels") ? LabelVerdict.Replace : LabelVerdict.UseAlthoughOutdated;
    }

    private bool HasCohortChanged(CohortSettings settings)
    {
        try
        {
            return !AgreesWithCohort(settings);
        }
        catch (Exception error) when (error is InputException or StudyException)
        {
            // A dataset can be trained on after its cohort is gone.
            return false;
        }
    }

    private bool AgreesWithCohort(CohortSettings settings)
    {
        var scanned = CohortScanner.Scan(dataset.Cohort, settings, job.Node.Roots);
        return LabelAgreement.Holds(dataset, OrderColumn.WithoutDates(scanned, dataset.Study.Evaluate));
    }
}
