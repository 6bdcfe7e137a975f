using AdhdEeg.Cli.Terminal;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Messages;
using AdhdEeg.Recordings;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Cli.Commands.Inspecting;

/// <summary>Finds the subjects of a cohort that may be one child, without building it.</summary>
internal static class CohortLookAlikes
{
    public static Task<List<(string First, string Second)>> Find(
        CohortResolution cohort,
        Study study,
        CancellationToken cancellation
    ) => ProgressDisplay.DuringLocalWork(show => Pair(Profile(cohort, study, show, cancellation), cancellation));

    private static List<ProfiledRecording> Profile(
        CohortResolution cohort,
        Study study,
        Action<JobProgress> show,
        CancellationToken cancellation
    )
    {
        var profiler = new Profiler(cohort.Preparation);
        var profiled = new ProfiledRecording?[cohort.Kept.Count];
        RecordingLoop.Run("comparing", profiled.Length, ProfileOrSkip, show, cancellation);
        return [.. profiled.OfType<ProfiledRecording>()];

        void ProfileOrSkip(int index)
        {
            var kept = cohort.Kept[index];
            try
            {
                var profile = profiler.Of(kept.Recording.Source, kept.Survey, study, cancellation);
                profiled[index] = new ProfiledRecording(kept.Recording.Subject, profile);
            }
            catch (InputException)
            {
                // The sampled segments cannot be prepared. A build sees all, and says whether the recording is lost.
            }
        }
    }

    private static List<(string First, string Second)> Pair(
        List<ProfiledRecording> recordings,
        CancellationToken cancellation
    )
    {
        var names = recordings.ConvertAll(recording => recording.Subject);
        var subjects = names.Distinct().ToList();
        var subjectNumbers = names.ConvertAll(name => subjects.IndexOf(name));
        var profiles = recordings.ConvertAll(recording => recording.Profile);
        var pairs = LookAlikes.Find(profiles, subjectNumbers, cancellation);
        return [.. pairs.Select(pair => (names[pair[0]], names[pair[1]])).Distinct()];
    }

    private sealed record ProfiledRecording(string Subject, SignalProfile Profile);
}
