using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Seed.Jobs.Building;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>
/// A derived dataset is built from the cohort as it is now. This sees to it that a user who named the source is not
/// given a score of other children unawares.
/// </summary>
internal sealed class CohortDrift(Dataset source, Dataset derived)
{
    /// <summary>Returns a warning if the two hold different recordings, or null.</summary>
    /// <param name="isSourceFixed">Whether the source is frozen, or was named by its digest.</param>
    /// <exception cref="InputException">They differ although it is fixed, or most of it is lost.</exception>
    public string? Check(bool isSourceFixed)
    {
        // A study that reads the cohort otherwise is meant to find other recordings or labels.
        if (!StudyJson.Same(source.Study.Cohort, derived.Study.Cohort))
            return null;

        var counts = CountDifferences();
        if (counts is (0, 0, 0))
            return null;

        var drift =
            $"its cohort has since lost {counts.Gone} recordings, changed {counts.Changed} and gained {counts.Added}";
        if (isSourceFixed)
            throw new InputException(
                source.Name,
                $"it lacks this study's arrays, and {drift}. Build the cohort under another name."
            );

        var unsuitable = derived.Excluded.Select(exclusion => exclusion.Diagnosis).OfType<Diagnosis>();
        new LossCheck(source).RequireMostRecordings([
            .. derived.Recordings.Select(recording => recording.Diagnosis),
            .. unsuitable,
        ]);
        return $"{source.Name} was built earlier, and {drift}. This run uses today's recordings.";
    }

    /// <summary>What only one of the two studies cannot use is there for both.</summary>
    private static HashSet<string> PathsSeenBy(Dataset dataset) =>
        [
            .. dataset.Recordings.Select(recording => recording.Path),
            .. dataset.Excluded.Select(exclusion => exclusion.Path),
        ];

    /// <summary>
    /// The same file has another hash once its format's revision is raised, so the signal decides then.
    /// </summary>
    private static bool IsSame(DatasetRecording before, DatasetRecording now) =>
        before.Diagnosis == now.Diagnosis
        && (before.SourceHash == now.SourceHash || Copies.Find([before.Survey, now.Survey]).Any());

    private (int Gone, int Changed, int Added) CountDifferences()
    {
        var before = source.Recordings.ToDictionary(recording => recording.Path);
        var gone = before.Keys.Except(PathsSeenBy(derived)).Count();
        var changed = derived.Recordings.Count(now => before.TryGetValue(now.Path, out var old) && !IsSame(old, now));
        var added = derived.Recordings.Select(recording => recording.Path).Except(PathsSeenBy(source)).Count();
        return (gone, changed, added);
    }
}
