using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Seed.Jobs;

/// <summary>Whether a fresh scan labels a dataset's recordings as its build did. Files that have come or gone since have no say.</summary>
internal static class LabelAgreement
{
    public static bool Holds(Dataset dataset, Cohort scanned)
    {
        var now = scanned.Recordings.ToDictionary(recording => recording.Path);
        var used = dataset.Recordings.Select(recording => recording.Path).ToHashSet();
        var relabelled = dataset.Recordings.Any(before =>
            now.TryGetValue(before.Path, out var after) && !IsSame(before, after)
        );
        var lostALabel = scanned.Excluded.Any(each => used.Contains(each.Path));
        var gainedALabel = dataset.Excluded.Any(each => each.Diagnosis is null && now.ContainsKey(each.Path));
        return !relabelled
            && !lostALabel
            && !gainedALabel
            && Outside(dataset.Contrast) == Outside(scanned.Contrast)
            && !SwappedSides(dataset, scanned, used);
    }

    private static bool IsSame(DatasetRecording before, CohortRecording after) =>
        before.Subject == after.Subject
        && before.Diagnosis == after.Diagnosis
        && before.Columns.ToHashSet().SetEquals(after.Columns);

    private static int Outside(Contrast? contrast) => contrast?.Outside.Values.Sum() ?? 0;

    /// <summary>Recordings outside a contrast are only counted, so one that has moved there is known by its absence.</summary>
    private static bool SwappedSides(Dataset dataset, Cohort scanned, HashSet<string> used) =>
        Outside(dataset.Contrast) > 0 && !used.IsSubsetOf(scanned.Recordings.Select(recording => recording.Path));
}
