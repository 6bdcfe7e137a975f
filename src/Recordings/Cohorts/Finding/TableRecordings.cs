using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Finds the recordings in a table or a text file: none, the file itself, or those of a long table.</summary>
/// <param name="settings">The study's names of columns and classes.</param>
/// <param name="roots">What may be read.</param>
/// <param name="hasLabelsTable">Whether the study's names of columns are meant for such a table.</param>
internal sealed class TableRecordings(CohortSettings settings, DataRoots roots, bool hasLabelsTable)
{
    private readonly ClassNames _classes = new(settings);

    /// <exception cref="InputException">The file cannot be read, so it is not known what it holds.</exception>
    public List<FoundRecording> In(CohortFile file)
    {
        UnfetchedFiles.Require(file.Source, roots);
        if (file.IsText && !SampleText.HoldsSamples(file, roots))
            return [];
        return InputFile.Use(file.Source, roots, table => In(file, table));
    }

    private static FoundRecording OfRows(CohortFile table, TableRecording recording)
    {
        var path = $"{table.Path}/{string.Join('/', recording.Rows.Keys.Values)}";
        return new FoundRecording(new CohortFile(path, table.Source with { Rows = recording.Rows }), recording);
    }

    private List<FoundRecording> In(CohortFile file, InputFile table)
    {
        if (TableLayout.Detect(table) is not { } layout || !LongTable.HoldsSamples(layout))
            return [];

        var isFiled = _classes.IsFiled(file);
        if (!isFiled && !hasLabelsTable && layout.Header is { } header)
        {
            if (ColumnNames.Missing(header, settings.SubjectColumn, settings.ClassColumn) is { } problem)
                throw new InputException(file.FullPath, problem);
        }

        var rows = LongTable.Scan(table, settings.SubjectColumn, settings.ClassColumn) ?? [];
        var labelsItself = rows is [{ Classes.Count: > 0 }] && !isFiled;
        return rows.Count > 1 || labelsItself ? rows.ConvertAll(each => OfRows(file, each)) : [new(file)];
    }
}
