using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>
/// Whether a fresh scan of a cohort labels a dataset's recordings as its build did. Files that have come or gone since
/// do not count.
/// </summary>
internal static class LabelAgreement
{
    public static bool Holds(Dataset dataset, Cohort scanned)
    {
        var labelledNow = scanned.Recordings.ToDictionary(recording => recording.Path);
        var usedBefore = dataset.Recordings.Select(recording => recording.Path).ToHashSet();

        var relabelled = dataset.Recordings.Any(before =>
            labelledNow.TryGetValue(before.Path, out var now) && !HasSameLabels(before, now)
        );
        var lostALabel = scanned.Excluded.Any(exclusion => usedBefore.Contains(exclusion.Path));
        var gainedALabel = dataset.Excluded.Any(exclusion =>
            exclusion.Diagnosis is null && labelledNow.ContainsKey(exclusion.Path)
        );

        // Recordings of a third class, outside the two that are contrasted, are counted and not listed. So one that
        // has moved there shows in the count, or by its absence if another has moved the other way.
        var outsideBefore = CountOutside(dataset.Contrast);
        var countChanged = outsideBefore != CountOutside(scanned.Contrast);
        var swappedSides = outsideBefore > 0 && !usedBefore.IsSubsetOf(labelledNow.Keys);

        return !(relabelled || lostALabel || gainedALabel || countChanged || swappedSides);
    }

    private static bool HasSameLabels(DatasetRecording before, CohortRecording now) =>
        before.Subject == now.Subject
        && before.Diagnosis == now.Diagnosis
        && before.Columns.ToHashSet().SetEquals(now.Columns);

    private static int CountOutside(Contrast? contrast) => contrast?.Outside.Values.Sum() ?? 0;
}
