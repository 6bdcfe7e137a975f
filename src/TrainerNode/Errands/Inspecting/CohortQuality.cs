using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Quality;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>Prepares each recording as a build would, and keeps only what the quality page shows of that.</summary>
internal sealed class CohortQuality(InspectedCohort inspected, Study study, ErrandContext context)
{
    private readonly StepSettings _settings = new(study, inspected.Resolution.Preparation);
    private readonly QualityFigures _figures = new(inspected.Resolution.Preparation.Electrodes);

    /// <summary>The page's HTML. It shows its progress.</summary>
    public string Draw()
    {
        var kept = inspected.Resolution.Kept;
        var entries = new QualityEntry?[kept.Count];
        var lost = new Exclusion?[kept.Count];
        RecordingLoop.Run("cleaning", kept.Count, PrepareOrExclude, context);

        var cohort = inspected.Cohort;
        var page = new QualityPage(Path.GetFileName(cohort.Root), new ClassLabels(cohort.Contrast), _settings);
        return page.Html([.. entries.OfType<QualityEntry>()], [.. inspected.Excluded, .. lost.OfType<Exclusion>()]);

        void PrepareOrExclude(int index)
        {
            try
            {
                entries[index] = Prepare(kept[index]);
            }
            catch (InputException error)
            {
                lost[index] = InspectedCohort.Exclude(kept[index].Recording, error);
            }
        }
    }

    private QualityEntry Prepare(SurveyedRecording surveyed)
    {
        var (recording, _, survey) = surveyed;
        using var file = RecordingFiles.Open(recording.Source, context.Roots);
        var preparer = new Preparer(recording.Source.Path, file, survey, _settings);
        var (summary, artefacts, picture) = preparer.RunAndWatch(emit: _ => { }, context.Cancellation);
        var figures = _figures.Draw(recording.Path, survey, summary, picture);
        return new QualityEntry(
            recording.Subject,
            recording.Diagnosis,
            recording.Path,
            survey,
            summary,
            artefacts,
            () => figures
        );
    }
}
