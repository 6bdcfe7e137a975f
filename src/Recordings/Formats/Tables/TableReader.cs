using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads a table with one sample a row: the whole file, or one recording's rows of a long table.</summary>
internal static class TableReader
{
    private const string Advice = "Save it with one sample a row and one channel a column.";

    public static FileContents Read(InputFile file, RecordingSource source)
    {
        var layout = TableLayout.Detect(file) ?? throw file.Fault($"it has no rows of numbers. {Advice}");
        var chosen = TableColumns.Choose(file, layout, source);
        if (chosen.TrueForAll(each => each.Column.KeepsTime))
            throw file.Fault($"it has no column of samples. {Advice}");
        if (source.Rows is null && LongTable.Scan(file, null, null) is { Count: > 1 } many)
            throw file.Fault($"it holds {many.Count} recordings. Give it as a cohort, or save one recording a file.");

        var parser = new TableParser(file, layout, chosen, source.Rows);
        var samples = parser.Parse();
        try
        {
            var columns = chosen.Select(each => each.Column).Where(column => !IsUnused(column, parser)).ToList();
            var warnings = new List<string>();
            if (parser.EndsInPartOfARow)
                warnings.Add("Its last row is incomplete, and is left out.");
            if (layout.Dialect is null)
                columns = ColumnSorter.Sort(samples, columns, source.Labels, warnings);
            else if (layout.Dialect.IsKnownByLayout && source.Labels is null)
                warnings.Add(layout.Dialect.Assumption);

            var timing = new Timing(layout.StatedRateHz, source.RateHz);
            timing.AddGaps(parser.Pauses.Concat(parser.Events.Seams));
            timing.Follow(samples, columns);
            var markers = timing.UsedHz is { } rateHz ? parser.Events.Markers(samples, columns, rateHz) : [];
            ReaderLimits.CheckAnnotations(file, markers.Count);
            var channels = Channels(columns, source).Select(column => column.ToChannel(timing.OwnHz, samples.Rows));
            var contents = new FileContents("CSV", [.. channels], samples.Reader)
            {
                Annotations = markers,
                Warnings = warnings,
            };
            return timing.Complete(contents);
        }
        catch
        {
            samples.Reader.Dispose();
            throw;
        }
    }

    /// <summary>Whether a column has a name and no number. An electrode's is a channel all the same.</summary>
    private static bool IsUnused(Column column, TableParser parser) =>
        !parser.HasNumber(column)
        && column is { Name: { } name, Role: not ColumnRole.Eeg }
        && ElectrodeNames.Resolve(name) is null;

    /// <summary>
    /// Clocks and counters are not channels. Without names, channels are known by their numbers, so only a first column
    /// is left out, and only where the study's list does not name it.
    /// </summary>
    private static IEnumerable<Column> Channels(List<Column> columns, RecordingSource source)
    {
        var numeric = columns.FindAll(column => !column.IsTimeOfDay);
        if (numeric.Exists(column => column.Name is not null))
            return numeric.Where(column => !column.KeepsTime);
        var skipsFirst = numeric is [{ KeepsTime: true }, ..] && source.Labels?.Count != numeric.Count;
        return numeric.Skip(skipsFirst ? 1 : 0);
    }
}
