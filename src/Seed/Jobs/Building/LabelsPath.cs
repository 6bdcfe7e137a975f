using AdhdEeg.Clustering;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Studies;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>
/// A labels table that was named from one working folder must still be found by a rebuild from another.
/// </summary>
internal static class LabelsPath
{
    /// <summary>The study with its table's full path, where a local command named a file outside the cohort.</summary>
    public static Study Pin(Study study, string cohort, Node node)
    {
        if (!node.Options.Embedded || study.Cohort.Labels is not { } labels)
            return study;
        if (!File.Exists(labels) || IsInCohort(labels, cohort, node))
            return study;
        return study with { Cohort = study.Cohort with { Labels = Path.GetFullPath(labels) } };
    }

    private static bool IsInCohort(string labels, string cohort, Node node)
    {
        if (File.Exists(Path.Combine(cohort, labels)))
            return true;

        // The cohort may be an archive.
        return Path.Exists(cohort) && CohortScanner.Holds(cohort, labels, node.Roots);
    }
}
