namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Finds a cohort's labels tables. A folder of several datasets has one in each.</summary>
internal static class LabelsFiles
{
    /// <exception cref="InputException">The study names a table that does not exist.</exception>
    public static List<CohortFile> Find(string root, List<CohortFile> files, CohortSettings settings, DataRoots roots)
    {
        if (settings.Labels is not { } name)
            return Participants(files, new ClassNames(settings));
        if (Named(name, files) is [_, ..] inside)
            return inside;

        var besideCohort = Path.Combine(Directory.Exists(root) ? root : Path.GetDirectoryName(root)!, name);
        if (new[] { besideCohort, name }.FirstOrDefault(each => File.Exists(roots.Check(each))) is { } path)
        {
            var full = Path.GetFullPath(path);
            return
            [
                files.Find(file => file.FullPath == full)
                    ?? new CohortFile(Path.GetFileName(path), new RecordingSource(full)),
            ];
        }

        throw new InputException(
            name,
            $"there is no such labels table, in {root} or elsewhere. Correct cohort.labels."
        );
    }

    /// <summary>The cohort's files of this name, at any depth.</summary>
    public static List<CohortFile> Named(string name, List<CohortFile> files) =>
        files.FindAll(file =>
            ("/" + file.Path).EndsWith("/" + name.Replace('\\', '/'), StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>BIDS's tables. Outside BIDS, folders that name classes come first.</summary>
    private static List<CohortFile> Participants(List<CohortFile> files, ClassNames classes)
    {
        var folders = files.SelectMany(file => file.Folders).Distinct().ToList();
        var isBids = folders.Exists(folder => folder.StartsWith("sub-", StringComparison.OrdinalIgnoreCase));
        return isBids || folders.TrueForAll(folder => classes.Of(folder) is null)
            ? Named("participants.tsv", files)
            : [];
    }
}
