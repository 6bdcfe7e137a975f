using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Seed.Jobs;

/// <summary>
/// Chooses a test cohort's labels table. A study names one table, and two sites often number their children alike,
/// so a row that labelled a training subject must not overrule what the test cohort says of its own.
/// </summary>
internal sealed class TestCohortLabels(string test, CohortSettings settings, DataRoots roots)
{
    /// <summary>The table to scan it with, or null for its folders. <c>Doubtful</c> says that only the rows of training subjects could label it.</summary>
    public (string? Table, bool Doubtful) Choose(Dataset training)
    {
        if (settings.Labels is not { } table || CohortScanner.Holds(test, table, roots)) return (settings.Labels, false);
        var borrowed = SubjectsBy(table);
        if (borrowed.Count > 0 && !borrowed.Overlaps(training.Recordings.Select(recording => recording.Subject))) return (table, false);
        if (CohortScanner.Holds(test, Path.GetFileName(table), roots)) return (Path.GetFileName(table), false);
        return borrowed.Count > 0 && SubjectsBy(null).Count == 0 ? (table, true) : (null, false);
    }

    private HashSet<string> SubjectsBy(string? table)
    {
        try
        {
            return [.. CohortScanner.Scan(test, settings with { Labels = table }, roots).Recordings.Select(recording => recording.Subject)];
        }
        catch (InputException)
        {
            // This way labels nothing. If the chosen one fails too, the build says why.
            return [];
        }
    }
}
