using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.TrainerNode.Errands.Predicting;

/// <summary>Finds the recordings in the files and folders that a user names for prediction.</summary>
internal sealed class NewRecordings(CohortSettings settings, DataRoots roots)
{
    /// <summary>Each has the path that the user would write for it.</summary>
    public List<UnlabelledRecording> Found { get; } = [];

    public List<Exclusion> Excluded { get; } = [];

    /// <summary>What was assumed or passed over.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Adds one recording, or all those of a folder, a zip archive or a table of many.</summary>
    public void Add(string path)
    {
        try
        {
            if (Path.Exists(roots.Check(path)) && CohortScanner.IsCohort(path, settings))
                AddCohort(path);
            else
                Found.Add(new UnlabelledRecording(path, CohortScanner.SourceOf(path, settings, roots, Notes)));
        }
        catch (InputException error)
        {
            // An error about a folder names it by its full path.
            var ownPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
            var isAboutItself = error.Path == path || error.Path == ownPath;
            Excluded.Add(new Exclusion(path, isAboutItself ? error.Cause : error.Message));
        }
    }

    private void AddCohort(string path)
    {
        var cohort = CohortScanner.ScanUnlabelled(path, settings, roots);

        // The paths within an archive or a table start with its own name.
        var folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path);
        Found.AddRange(cohort.Recordings.Select(found => found with { Path = Path.Join(folder, found.Path) }));
        Excluded.AddRange(cohort.Excluded.Select(left => left with { Path = Path.Join(folder, left.Path) }));
        Notes.AddRange(cohort.Notes);
    }
}
