using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Picks the recordings out of a cohort's files.</summary>
internal sealed class RecordingFinder(CohortSettings settings, DataRoots roots, CohortNotes notes)
{
    /// <summary>The files that are one recording each, and the recordings that are rows of a long table.</summary>
    public (List<CohortFile> Loose, List<(CohortFile File, TableRecording Recording)> Tables) Find(List<CohortFile> files)
    {
        var candidates = files.FindAll(file => RecordingFiles.IsRecording(file.Name));
        if (candidates.Exists(BidsLayout.IsRecording)) return (FindBids(files, candidates), []);
        if (settings.Task is not null || settings.Session is not null) candidates = Chosen(candidates);

        var (loose, tables, passed) = (candidates.FindAll(file => !file.IsTable), new List<(CohortFile, TableRecording)>(), new List<string>());
        var classes = new ClassNames(settings);
        var onlyTables = loose.Count == 0;
        foreach (var file in candidates.Where(file => file.IsTable))
        {
            Try(file, () =>
            {
                var filed = file.Folders.Any(folder => classes.Of(folder) is not null);
                var (layout, rows) = InputFile.Use(file.Source, roots, table => (TableLayout.Detect(table), LongTable.Scan(table, settings.SubjectColumn, settings.ClassColumn)));
                if (rows is { Count: > 1 } || (rows is [{ Classes.Count: > 0 }] && !filed))
                    tables.AddRange(rows.Select(each => (new CohortFile($"{file.Path}/{string.Join('/', each.Rows.Keys.Values)}", file.Source with { Rows = each.Rows }), each)));
                else if ((layout is not null && LongTable.HoldsSamples(layout)) || (onlyTables && filed)) loose.Add(file);
                else passed.Add(file.Path);
            });
        }

        if (passed.Count > 0) notes.Warnings.Add($"These tables hold no channels, so they are not read as recordings: {CohortNotes.Some(passed)}. To label subjects from one, name it with cohort.labels.");
        return (loose, tables);
    }

    private List<CohortFile> FindBids(List<CohortFile> files, List<CohortFile> candidates)
    {
        var (layout, found) = (new BidsLayout(files, roots), new List<CohortFile>());
        var recordings = candidates.FindAll(file => !file.IsTable && file.Stem.StartsWith("sub-", StringComparison.OrdinalIgnoreCase));
        if (!recordings.TrueForAll(BidsLayout.IsAside)) recordings.RemoveAll(BidsLayout.IsAside);
        foreach (var file in Chosen(recordings)) Try(file, () => found.Add(file with { Source = layout.Complete(file) }));
        return found;
    }

    private List<CohortFile> Chosen(List<CohortFile> files)
    {
        var chosen = files.FindAll(file => BidsLayout.Has(file, "task", settings.Task) && BidsLayout.Has(file, "ses", settings.Session));
        return chosen.Count > 0 || files.Count == 0
            ? chosen
            : throw new InputException(files[0].FullPath, "neither this nor any other recording has the chosen task and session in its name. Correct cohort.task or cohort.session.");
    }

    private void Try(CohortFile file, Action read)
    {
        try
        {
            read();
        }
        catch (InputException error)
        {
            notes.Excluded.Add(new Exclusion(file.Path, file.Source.WithoutOwnPath(error.Message)));
        }
    }
}
