using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Seed.Jobs.Runs;

/// <summary>The settings to scan a test cohort with, and what is doubtful about them.</summary>
internal sealed record TestCohortScan(CohortSettings Settings, string? Warning = null);

/// <summary>
/// Chooses where a test cohort's labels come from. A study names one table, and two sites often number their children
/// alike, so a row that labelled a training subject must not overrule what the test cohort says of its own.
/// </summary>
/// <param name="test">The test cohort's path.</param>
/// <param name="training">The dataset that the model learns from.</param>
internal sealed class TestCohortLabels(string test, Dataset training, DataRoots roots)
{
    /// <param name="settings">The study's settings for its training cohort.</param>
    public TestCohortScan Choose(CohortSettings settings)
    {
        var scan = ChooseTable(settings);
        if (training.Contrast is not { } contrast || LabelledSubjects(scan.Settings).Count > 0)
            return scan;

        // A cohort whose classes are 1 and 2 may be tested on one whose classes are ADHD and Control.
        var withUsualClasses = ChooseTable(settings with { Adhd = [], Control = [] }).Settings;
        if (LabelledSubjects(withUsualClasses).Count == 0)
            return scan;

        var warning =
            $"It lacks the classes {contrast.Adhd} and {contrast.Control}, so its own ADHD and control classes are "
            + "taken for them. Check that they are the same contrast.";
        return new TestCohortScan(withUsualClasses, warning);
    }

    private TestCohortScan ChooseTable(CohortSettings settings)
    {
        // The study names no table, or one that is inside the test cohort.
        if (settings.Labels is not { } table || CohortScanner.Holds(test, table, roots))
            return new TestCohortScan(settings);

        // One table lists both cohorts, under different names.
        var labelledByTable = LabelledSubjects(settings);
        var trainingSubjects = training.Recordings.Select(recording => recording.Subject);
        if (labelledByTable.Count > 0 && !labelledByTable.Overlaps(trainingSubjects))
            return new TestCohortScan(settings);

        // The test cohort has a table of its own with the same name.
        var tableName = Path.GetFileName(table);
        if (CohortScanner.Holds(test, tableName, roots))
            return new TestCohortScan(settings with { Labels = tableName });

        // Its own folders come before the rows of training subjects.
        var withoutTable = settings with { Labels = null };
        if (labelledByTable.Count == 0 || LabelledSubjects(withoutTable).Count > 0)
            return new TestCohortScan(withoutTable);

        var warning =
            "It has no labels of its own, so it takes those of the training subjects with the same names in "
            + $"{tableName}. If they are other children, give it a table or class folders.";
        return new TestCohortScan(settings, warning);
    }

    private HashSet<string> LabelledSubjects(CohortSettings settings)
    {
        try
        {
            return [.. CohortScanner.Scan(test, settings, roots).Recordings.Select(recording => recording.Subject)];
        }
        catch (InputException)
        {
            // These settings label nothing. If the chosen ones fail too, the build says why.
            return [];
        }
    }
}
