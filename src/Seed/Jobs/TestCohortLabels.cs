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
    /// <summary>The settings to scan it with, and what is doubtful about them.</summary>
    public static (CohortSettings Settings, string? Warning) Choose(
        string test,
        CohortSettings settings,
        Dataset training,
        DataRoots roots
    )
    {
        var (chosen, warning) = new TestCohortLabels(test, settings, roots).WithTable(training);
        if (training.Contrast is not { } contrast || SubjectsBy(test, chosen, roots).Count > 0)
            return (chosen, warning);

        // A cohort whose classes are 1 and 2 may be tested on one whose classes are ADHD and Control.
        var (usual, _) = new TestCohortLabels(test, settings with { Adhd = [], Control = [] }, roots).WithTable(
            training
        );
        return SubjectsBy(test, usual, roots).Count == 0
            ? (chosen, warning)
            : (
                usual,
                $"It lacks the classes {contrast.Adhd} and {contrast.Control}, so its own ADHD and control classes are taken for them. Check that they are the same contrast."
            );
    }

    private static HashSet<string> SubjectsBy(string test, CohortSettings settings, DataRoots roots)
    {
        try
        {
            return [.. CohortScanner.Scan(test, settings, roots).Recordings.Select(recording => recording.Subject)];
        }
        catch (InputException)
        {
            // This way labels nothing. If the chosen one fails too, the build says why.
            return [];
        }
    }

    private (CohortSettings Settings, string? Warning) WithTable(Dataset training)
    {
        var (table, doubtful) = Table(training);
        var warning =
            $"It has no labels of its own, so it takes those of the training subjects with the same names in {Path.GetFileName(table)}. If they are other children, give it a table or class folders.";
        return (settings with { Labels = table }, doubtful ? warning : null);
    }

    /// <summary>The table to scan it with, or null for its folders. <c>Doubtful</c> says that only the rows of training subjects could label it.</summary>
    private (string? Table, bool Doubtful) Table(Dataset training)
    {
        if (settings.Labels is not { } table || CohortScanner.Holds(test, table, roots))
            return (settings.Labels, false);
        var borrowed = SubjectsBy(table);
        if (borrowed.Count > 0 && !borrowed.Overlaps(training.Recordings.Select(recording => recording.Subject)))
            return (table, false);
        if (CohortScanner.Holds(test, Path.GetFileName(table), roots))
            return (Path.GetFileName(table), false);
        return borrowed.Count > 0 && SubjectsBy(null).Count == 0 ? (table, true) : (null, false);
    }

    private HashSet<string> SubjectsBy(string? table) => SubjectsBy(test, settings with { Labels = table }, roots);
}
