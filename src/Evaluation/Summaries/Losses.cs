using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Who and what a build left out. A score is only of those who remain, and they may not be like the others.</summary>
public static class Losses
{
    /// <summary>A sentence for each kind of loss that the dataset had.</summary>
    public static IEnumerable<string> Of(Dataset dataset)
    {
        var kept = dataset.Recordings.Select(recording => recording.Subject).ToHashSet();
        var ofLostSubjects = dataset
            .Excluded.Where(each => each.Subject is { } subject && !kept.Contains(subject))
            .ToList();
        if (ofLostSubjects.Count > 0)
            yield return Subjects(ofLostSubjects, kept.Count, dataset.Classes);

        var others = dataset.Excluded.Count - ofLostSubjects.Count;
        var further = ofLostSubjects.Count > 0 ? "further " : "";
        if (others > 0)
            yield return others == 1
                ? $"1 {further}recording was left out."
                : $"{others} {further}recordings were left out.";

        var tallies = ClassTally.Of(dataset).Where(tally => tally.Recordings > 0).ToList();
        var shares = tallies.Select(tally =>
            Invariant($"{100.0 * tally.Rejected / (tally.Rejected + tally.Segments):0.#} % in {tally.Class}")
        );
        if (tallies.Exists(tally => tally.Rejected > 0))
            yield return $"Of the analysed recordings' segments, rejection dropped {string.Join(" and ", shares)}.";
    }

    private static string Subjects(List<Exclusion> exclusions, int kept, ClassLabels classes)
    {
        var lost = exclusions.DistinctBy(each => each.Subject).ToList();
        var byClass = lost.CountBy(each => each.Diagnosis is { } own ? classes.Of(own) : "without a class")
            .Select(count => $"{count.Value} {count.Key}");
        var rejected = exclusions.Where(Rejection.Caused).DistinctBy(each => each.Subject).Count();
        var cause =
            rejected == 0
                ? ""
                : $", {(rejected == lost.Count ? "all" : $"{rejected} of them")} because too many segments were rejected";
        return $"{lost.Count} of {kept + lost.Count} subjects {(lost.Count == 1 ? "was" : "were")} left out ({string.Join(", ", byClass)}){cause}. The scores are of the other {kept}.";
    }
}
