using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Quality;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Reports.Quality;

/// <summary>The quality page of a run's dataset, and of its test cohort if it has one.</summary>
public static class RunQuality
{
    public static string Html(RunResults results, bool anonymise)
    {
        var run = results.Plan.Run;
        var dataset = run.Dataset;
        var recordings = results.Plan.Participants.Recordings;
        var names = new Naming(anonymise, results.Plan.Participants);
        var stored = new StoredQuality(results.Folder.Store, dataset);
        var figures = new QualityFigures(dataset.Preparation.Electrodes);

        List<Exclusion> excluded = [.. dataset.Excluded, .. run.TestDataset?.Excluded ?? []];
        var page = new QualityPage(
            names.Dataset(dataset),
            dataset.Classes,
            new StepSettings(dataset.Study, dataset.Preparation)
        );
        return page.Html([.. recordings.Select(Entry)], [.. excluded.Select(names.Exclusion)]);

        QualityEntry Entry(DatasetRecording recording, int index)
        {
            var path = names.Recording(recording);
            var prepared = recording.Prepared;
            var isOfTestCohort = index >= dataset.Recordings.Count;
            return new QualityEntry(
                names.Subject(recording.Subject) + (isOfTestCohort ? " (test cohort)" : ""),
                recording.Diagnosis,
                path,
                recording.Survey,
                prepared.Summary,
                results.Audit?.Artefacts.ElementAtOrDefault(index) ?? stored.ArtefactsOf(prepared),
                () => figures.Draw(path, recording.Survey, prepared.Summary, stored.PictureOf(prepared))
            );
        }
    }
}
