using System.Collections.Concurrent;
using AdhdEeg.Cli.Terminal;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Cli.Commands.Inspecting;

/// <summary>A cohort as a build would find it, without a cluster or a store.</summary>
/// <param name="Excluded">Every recording that is left out, for whatever reason, by path.</param>
internal sealed record InspectedCohort(Cohort Cohort, CohortResolution Resolution, IReadOnlyList<Exclusion> Excluded)
{
    /// <summary>Reads every recording of the cohort, and shows its progress.</summary>
    public static Task<InspectedCohort> Survey(string path, Study study, CancellationToken cancellation) =>
        ProgressDisplay.DuringLocalWork(show => Survey(path, study, show, cancellation));

    private static InspectedCohort Survey(
        string path,
        Study study,
        Action<JobProgress> show,
        CancellationToken cancellation
    )
    {
        var cohort = CohortScanner.Scan(path, study.Cohort, DataRoots.Anywhere);
        NamedExclusions.RequireKnown(cohort, study.Cohort);

        // Nothing is split here, so the column of groups may be missing.
        var columns = cohort.Recordings.Select(recording => recording.Columns);
        NamedColumns.Check(study.Evaluate with { GroupBy = null }, columns);

        var surveyed = new SurveyedRecording?[cohort.Recordings.Count];
        var unreadable = new ConcurrentBag<Exclusion>();
        RecordingLoop.Run("surveying", surveyed.Length, SurveyOrExclude, show, cancellation);

        var resolution = CohortResolution.Of([.. surveyed.OfType<SurveyedRecording>()], study.Prepare);
        List<Exclusion> excluded = [.. cohort.Excluded, .. unreadable, .. resolution.Excluded];
        var byPath = excluded.OrderBy(exclusion => exclusion.Path, StringComparer.Ordinal);
        return new InspectedCohort(cohort, resolution, [.. byPath]);

        void SurveyOrExclude(int index)
        {
            try
            {
                surveyed[index] = SurveyRecording(cohort.Recordings[index], cancellation);
            }
            catch (InputException error)
            {
                unreadable.Add(Exclude(cohort.Recordings[index], error));
            }
        }
    }

    private static SurveyedRecording SurveyRecording(CohortRecording recording, CancellationToken cancellation)
    {
        using var opened = RecordingFiles.Open(recording.Source, DataRoots.Anywhere);
        var hash = RecordingFiles.Hash(recording.Source, DataRoots.Anywhere);
        return new SurveyedRecording(recording, hash, Surveyor.Survey(opened, cancellation));
    }

    public static Exclusion Exclude(CohortRecording recording, InputException error) =>
        new(recording.Path, recording.Source.WithoutOwnPath(error.Message))
        {
            Subject = recording.Subject,
            Diagnosis = recording.Diagnosis,
        };
}
