using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Resolution;
using static System.FormattableString;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>
/// Stops a rebuild that would lose over half of the recordings, of a class or of one recording. That is more likely a
/// share that is not mounted, or a copy that is under way, than what anyone meant.
/// </summary>
/// <param name="last">The version that stays current then.</param>
internal sealed class LossCheck(Dataset last)
{
    /// <param name="usable">The class of each recording that is still in the build.</param>
    public void RequireMostRecordings(IReadOnlyList<Diagnosis> usable)
    {
        if (IsUnderHalf(usable.Count, last.Recordings.Count))
            throw Refusal(
                $"{Only(usable.Count)} of the {last.Recordings.Count} recordings of {last.Name} can be used now"
            );

        foreach (var (diagnosis, before) in last.Recordings.CountBy(recording => recording.Diagnosis))
        {
            var now = usable.Count(each => each == diagnosis);
            if (IsUnderHalf(now, before))
                throw Refusal($"{Only(now)} of its {before} {last.Classes.Of(diagnosis)} recordings can be used now");
        }
    }

    public void RequireMostOfEach(IEnumerable<SurveyedRecording> surveyed)
    {
        var secondsBefore = last.Recordings.ToDictionary(
            recording => recording.Path,
            recording => recording.Survey.Seconds
        );
        foreach (var (recording, _, survey) in surveyed)
        {
            var before = secondsBefore.GetValueOrDefault(recording.Path);
            if (IsUnderHalf(survey.Seconds, before))
                throw Refusal(
                    Invariant(
                        $"{recording.Path} had {before:0.#} s and has {survey.Seconds:0.#} s now, as if half copied"
                    )
                );
        }
    }

    private static string Only(int count) => count == 0 ? "none" : $"only {count}";

    private static bool IsUnderHalf(double now, double before) => 2 * now < before;

    private InputException Refusal(string loss) =>
        new(
            last.Cohort,
            $"{loss}, so version {last.Version} stays current. If that is meant, rebuild {last.Name} with --force."
        );
}
