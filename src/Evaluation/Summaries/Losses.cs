using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;
using static System.FormattableString;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Says who and what a build left out. Those who remain to be scored may not be like them.</summary>
public static class Losses
{
    /// <summary>A sentence for each kind of loss that the dataset had.</summary>
    public static IEnumerable<string> Of(Dataset dataset)
    {
        if (OnPurpose(dataset.ExcludedOnPurpose) is { } onPurpose)
            yield return onPurpose;

        var kept = dataset.Recordings.Select(recording => recording.Subject).ToHashSet();
        bool LosesItsSubject(Exclusion exclusion) => exclusion.Subject is not null && !kept.Contains(exclusion.Subject);

        var ofLostSubjects = dataset.Excluded.Where(LosesItsSubject).ToList();
        if (ofLostSubjects.Count > 0)
            yield return DescribeSubjects(ofLostSubjects, kept.Count, dataset.Classes);

        var otherRecordings = dataset.Excluded.Count - ofLostSubjects.Count;
        if (otherRecordings > 0)
            yield return DescribeRecordings(otherRecordings, areFurther: ofLostSubjects.Count > 0);

        var tallies = ClassTally.Of(dataset).Where(tally => tally.Recordings > 0).ToList();
        if (tallies.Exists(tally => tally.Rejected > 0))
        {
            var shares = string.Join(" and ", tallies.Select(DescribeRejectedShare));
            yield return $"Of the analysed recordings' segments, rejection dropped {shares}.";
        }
    }

    /// <summary>The sentence on the subjects that <c>cohort.exclude</c> names, or null if there are none.</summary>
    public static string? OnPurpose(IReadOnlyList<Exclusion> exclusions)
    {
        var subjects = exclusions.DistinctBy(exclusion => exclusion.Subject ?? exclusion.Path).Count();
        if (subjects == 0)
            return null;
        return subjects == 1 ? "1 subject was left out on purpose." : $"{subjects} subjects were left out on purpose.";
    }

    private static string DescribeSubjects(List<Exclusion> exclusions, int kept, ClassLabels classes)
    {
        string ClassOf(Exclusion exclusion) =>
            exclusion.Diagnosis is { } diagnosis ? classes.Of(diagnosis) : "without a class";

        var lost = exclusions.DistinctBy(exclusion => exclusion.Subject).ToList();
        var byClass = string.Join(", ", lost.CountBy(ClassOf).Select(count => $"{count.Value} {count.Key}"));
        var rejected = exclusions.Where(Rejection.Caused).DistinctBy(exclusion => exclusion.Subject).Count();
        var howMany = rejected == lost.Count ? "all" : $"{rejected} of them";
        var cause = rejected == 0 ? "" : $", {howMany} because too many segments were rejected";
        var verb = lost.Count == 1 ? "was" : "were";
        return $"{lost.Count} of {kept + lost.Count} subjects {verb} left out ({byClass}){cause}. "
            + $"The scores are of the other {kept}.";
    }

    private static string DescribeRecordings(int count, bool areFurther)
    {
        var further = areFurther ? "further " : "";
        return count == 1 ? $"1 {further}recording was left out." : $"{count} {further}recordings were left out.";
    }

    private static string DescribeRejectedShare(ClassTally tally)
    {
        var percent = 100.0 * tally.Rejected / (tally.Rejected + tally.Segments);
        return Invariant($"{percent:0.#} % in {tally.Class}");
    }
}
