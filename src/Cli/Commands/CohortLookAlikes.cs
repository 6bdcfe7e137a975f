using AdhdEeg.Cli.Terminal;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Recordings;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Cli.Commands;

/// <summary>The subjects of a cohort that may be one child, found without building it.</summary>
internal static class CohortLookAlikes
{
    public static Task<List<(string First, string Second)>> Find(
        CohortResolution cohort,
        Study study,
        CancellationToken cancellation
    ) =>
        new ProgressDisplay(logging: false).During(show =>
        {
            var profiler = new Profiler(cohort.Preparation);
            var profiles = new SignalProfile?[cohort.Kept.Count];
            RecordingLoop.Run(
                "comparing",
                profiles.Length,
                index => profiles[index] = ProfileOf(cohort.Kept[index], profiler, study, cancellation),
                show,
                cancellation
            );

            var names = cohort
                .Kept.Where((_, index) => profiles[index] is not null)
                .Select(each => each.Recording.Subject)
                .ToList();
            var numbers = names.Distinct().Index().ToDictionary(subject => subject.Item, subject => subject.Index);
            var pairs = LookAlikes.Find(
                [.. profiles.OfType<SignalProfile>()],
                names.ConvertAll(name => numbers[name]),
                cancellation
            );
            return Task.FromResult(pairs.Select(pair => (names[pair[0]], names[pair[1]])).Distinct().ToList());
        });

    /// <summary>Null where the sampled segments cannot be prepared. A build sees all of them, and says whether the recording is lost.</summary>
    private static SignalProfile? ProfileOf(
        SurveyedRecording surveyed,
        Profiler profiler,
        Study study,
        CancellationToken cancellation
    )
    {
        try
        {
            return profiler.Of(surveyed.Recording.Source, surveyed.Survey, study, cancellation);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
