using System.Collections.Concurrent;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>A cohort as a build would find it, without a cluster or a store.</summary>
/// <param name="Excluded">Every recording that is left out, for whatever reason, by path.</param>
public sealed record InspectedCohort(Cohort Cohort, CohortResolution Resolution, IReadOnlyList<Exclusion> Excluded)
{
    /// <summary>Reads every recording of the cohort, and shows its progress.</summary>
    public static InspectedCohort Survey(string path, Study study, ErrandContext context)
    {
        var cohort = CohortScanner.Scan(path, study.Cohort, context.Roots);
        NamedExclusions.RequireKnown(cohort, study.Cohort);

        // Nothing is split here, so the column of groups may be missing.
        var columns = cohort.Recordings.Select(recording => recording.Columns);
        NamedColumns.Check(study.Evaluate with { GroupBy = null }, columns);

        var surveyed = new SurveyedRecording?[cohort.Recordings.Count];
        var unreadable = new ConcurrentBag<Exclusion>();
        RecordingLoop.Run("surveying", surveyed.Length, SurveyOrExclude, context);

        var resolution = CohortResolution.Of([.. surveyed.OfType<SurveyedRecording>()], study.Prepare);
        List<Exclusion> excluded = [.. cohort.Excluded, .. unreadable, .. resolution.Excluded];
        var byPath = excluded.OrderBy(exclusion => exclusion.Path, StringComparer.Ordinal);
        return new InspectedCohort(cohort, resolution, [.. byPath]);

        void SurveyOrExclude(int index)
        {
            try
            {
                surveyed[index] = SurveyRecording(cohort.Recordings[index], context);
            }
            catch (InputException error)
            {
                unreadable.Add(Exclude(cohort.Recordings[index], error));
            }
        }
    }

    private static SurveyedRecording SurveyRecording(CohortRecording recording, ErrandContext context)
    {
        using var opened = RecordingFiles.Open(recording.Source, context.Roots);
        var hash = RecordingFiles.Hash(recording.Source, context.Roots);
        return new SurveyedRecording(recording, hash, Surveyor.Survey(opened, context.Cancellation));
    }

    internal static Exclusion Exclude(CohortRecording recording, InputException error) =>
        new(recording.Path, recording.Source.WithoutOwnPath(error.Message))
        {
            Subject = recording.Subject,
            Diagnosis = recording.Diagnosis,
        };
}
