using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A recording that has no label yet.</summary>
/// <param name="File">Its file, or its rows of a long table.</param>
/// <param name="Rows">What a long table says of it.</param>
internal sealed record FoundRecording(CohortFile File, TableRecording? Rows = null);

/// <summary>Picks the recordings out of a cohort's files.</summary>
internal sealed class RecordingFinder(CohortSettings settings, DataRoots roots, CohortNotes notes)
{
    private readonly ClassNames _classes = new(settings);

    /// <param name="files">The cohort's files, without its labels tables.</param>
    /// <param name="hasLabelsTable">Whether the study's names of columns are meant for such a table.</param>
    public List<FoundRecording> Find(List<CohortFile> files, bool hasLabelsTable)
    {
        var candidates = files.FindAll(file => RecordingFiles.IsRecording(file.Name));
        var isBids = candidates.Exists(BidsLayout.IsRecording);
        var isSuperseded = BidsLayout.Superseded(isBids ? candidates.FindAll(IsSubjectsFile) : []);
        candidates.RemoveAll(file => isSuperseded(file));

        var foldersGiveContrast = _classes.IsContrast && !hasLabelsTable && candidates.Exists(_classes.IsFiled);
        foreach (
            var (file, problem) in new UnreadRecordings(files, roots)
                .Find()
                .Where(each => IsChosen(each.File) && !isSuperseded(each.File))
        )
        {
            var isOutsideContrast = foldersGiveContrast && !_classes.IsFiled(file);
            if (isOutsideContrast && file.Folders is [.., var otherClass])
                notes.CountOutside(otherClass);
            else
                notes.Excluded.Add(new Exclusion(file.Path, problem));
        }

        return isBids ? InBids(files, candidates) : Chosen(InFolders(candidates, hasLabelsTable));
    }

    private static bool IsSubjectsFile(CohortFile file) =>
        !file.IsTable && file.Stem.StartsWith("sub-", StringComparison.OrdinalIgnoreCase);

    private List<FoundRecording> InBids(List<CohortFile> files, List<CohortFile> candidates)
    {
        foreach (var file in candidates.Where(file => !file.IsTable && !IsSubjectsFile(file) && IsChosen(file)))
            notes.Excluded.Add(
                new Exclusion(
                    file.Path,
                    "it is beside a BIDS dataset, and its name does not start with sub-. "
                        + "Rename it, or move it to sourcedata."
                )
            );

        var layout = new BidsLayout(files, roots);
        var found = new List<FoundRecording>();
        foreach (
            var (file, _) in Chosen([.. candidates.Where(IsSubjectsFile).Select(file => new FoundRecording(file))])
        )
            Try(file, () => found.Add(new FoundRecording(file with { Source = layout.Complete(file) })));
        return found;
    }

    private List<FoundRecording> InFolders(List<CohortFile> candidates, bool hasLabelsTable)
    {
        List<FoundRecording> found =
        [
            .. candidates.Where(file => !file.IsTable).Select(file => new FoundRecording(file)),
        ];
        var onlyTables = found.Count == 0;
        var passed = new List<string>();
        foreach (var file in candidates.Where(file => file.IsTable))
        {
            Try(file, () =>
            {
                var filed = _classes.IsFiled(file);
                var (holdsSamples, rows) = ScanTable(file, needsColumns: !filed && !hasLabelsTable);
                if (rows is { Count: > 1 } || (rows is [{ Classes.Count: > 0 }] && !filed))
                    found.AddRange(rows.Select(each => InTable(file, each)));
                else if (holdsSamples || (onlyTables && filed))
                    found.Add(new FoundRecording(file));
                else
                    passed.Add(file.Path);
            });
        }

        if (passed.Count > 0)
            notes.Warnings.Add(
                "These tables hold no channels, so they are not read as recordings: "
                    + $"{CohortNotes.Some(passed)}. To label subjects from one, name it with cohort.labels."
            );
        return found;
    }

    private static FoundRecording InTable(CohortFile table, TableRecording recording)
    {
        var path = $"{table.Path}/{string.Join('/', recording.Rows.Keys.Values)}";
        return new FoundRecording(new CohortFile(path, table.Source with { Rows = recording.Rows }), recording);
    }

    /// <summary>Whether a table holds samples, and its recordings if it is a long table.</summary>
    private (bool HoldsSamples, List<TableRecording>? Rows) ScanTable(CohortFile file, bool needsColumns) =>
        InputFile.Use(file.Source, roots, table =>
        {
            var layout = TableLayout.Detect(table);
            var holdsSamples = layout is not null && LongTable.HoldsSamples(layout);
            if (holdsSamples && needsColumns && layout!.Header is { } header)
                RequireColumns(file, header);
            return (holdsSamples, LongTable.Scan(table, settings.SubjectColumn, settings.ClassColumn));
        });

    private void RequireColumns(CohortFile file, IReadOnlyList<string> header)
    {
        if (ColumnNames.Missing(header, settings.SubjectColumn, settings.ClassColumn) is { } problem)
            throw new InputException(file.FullPath, problem);
    }

    private bool HasTask(CohortFile file) =>
        settings.Task is not { } task
        || BidsLayout.Has(file, "task", task)
        || Tasks.Same(Tasks.Of(file.Path, file.Source), task);

    private bool IsChosen(CohortFile file) => HasTask(file) && BidsLayout.Has(file, "ses", settings.Session);

    private List<FoundRecording> Chosen(List<FoundRecording> found)
    {
        var chosen = found.FindAll(each => IsChosen(each.File));
        notes.NotChosen += found.Count - chosen.Count;
        if (chosen.Count > 0 || found.Count == 0)
            return chosen;

        var files = found.ConvertAll(each => each.File);
        var ofTask = files.FindAll(HasTask);
        var (key, value, known) =
            ofTask.Count == 0
                ? ("task", settings.Task!, files.Select(file => Tasks.Of(file.Path, file.Source)))
                : ("session", settings.Session!, ofTask.Select(file => BidsLayout.ValueOf(file, "ses")));
        List<string> choices = [.. known.OfType<string>().Order(StringComparer.Ordinal)];
        var advice =
            choices.Count > 0 ? Choices.Advice(value, choices) : $"No name shows a {key}, so leave the key out.";
        throw new InputException($"cohort.{key}", $"no recording has the {key} '{value}'. {advice}");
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
