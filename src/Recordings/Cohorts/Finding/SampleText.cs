using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>Tells a text file of samples from the notes, logs and lists that most text files are.</summary>
internal static partial class SampleText
{
    /// <summary>Numbers under no electrode's name are samples only where they fill this many rows.</summary>
    private const int RowsToJudge = 100;

    /// <summary>Whether its name says that it is something else, as README and s01_markers do.</summary>
    public static bool IsNamedAsNotes(CohortFile file) => NotesWord().IsMatch(file.Stem);

    /// <exception cref="InputException">It cannot be read, or has more columns than a recording may.</exception>
    public static bool HoldsSamples(CohortFile file, DataRoots roots)
    {
        if (UnfetchedFiles.ShortText(file.Source, roots) is "")
            return false;
        return InputFile.Use(file.Source, roots, text =>
        {
            if (TableLayout.Detect(text) is not { } layout || !LongTable.HoldsSamples(layout))
                return false;
            var rows = FirstRows(text, layout);
            var numeric = rows.Count(IsMostlyNumbers);
            if (2 * numeric <= rows.Count || ListsSubjects(layout, rows))
                return false;

            var namesChannels = layout.Header?.Count(name => ElectrodeNames.KindOf(name) == ChannelKind.Eeg) > 1;
            return namesChannels ? numeric > 1 : rows.Count == RowsToJudge && !IsNamedAsNotes(file);
        });
    }

    private static List<string[]> FirstRows(InputFile text, TableLayout layout)
    {
        var cutter = new RowCutter(layout.Delimiter);
        var rows = new List<string[]>();
        using var reader = new LineReader(text, layout.DataStart);
        while (rows.Count < RowsToJudge && reader.TryRead(out var line))
        {
            if (cutter.Texts(line) is { Length: > 0 } cells)
                rows.Add(cells);
        }

        return rows;
    }

    private static bool IsMostlyNumbers(string[] row) =>
        2 * row.Count(TableLayout.IsNumber) >= row.Count(cell => cell != "");

    /// <summary>A table of labels or scores has a column of classes, and another subject in each row.</summary>
    private static bool ListsSubjects(TableLayout layout, List<string[]> rows)
    {
        if (layout.Header is not { } header || !ColumnNames.ClassColumns(header, null).Any())
            return false;
        return ColumnNames
            .SubjectColumns(header, null)
            .Any(column => rows.DistinctBy(row => row.ElementAtOrDefault(column)).Count() == rows.Count);
    }

    [GeneratedRegex(
        @"(?<!\p{L})(readme|licen[cs]e|notes?|logs?|(?<=[-_])eve|events?|markers?|triggers?|annotations?|impedances?"
            + @"|labels|participants|subjects|demographics|responses|behaviou?r(al)?|coordinates|electrodes)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NotesWord();
}
