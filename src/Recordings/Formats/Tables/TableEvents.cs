using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>The markers of a table, and the seams between its trials.</summary>
internal sealed class TableEvents
{
    /// <summary>A column that changes more often than this holds a measured signal, and no codes.</summary>
    private const int FewestRowsToAMarker = 4;

    private readonly List<WatchedCell> _markers = [];
    private readonly List<WatchedCell> _trials = [];

    public TableEvents(TableLayout layout, List<TableColumn> columns)
    {
        // Where there are times, those show the gaps. Some programs number the blocks of a continuous signal as epochs.
        var hasClock = columns.Exists(each => each.Column.Role == ColumnRole.Clock);
        var names = layout.Header?.Concat(layout.FurtherNames) ?? [];
        foreach (var (cell, name) in names.Index())
        {
            if (TableColumns.RoleByName(layout, name) == ColumnRole.Marker)
                _markers.Add(new WatchedCell(cell));
            else if (ColumnNames.IsSitting(name) && !hasClock)
                _trials.Add(new WatchedCell(cell));
        }
    }

    /// <summary>The rows at which a new trial, run or task begins.</summary>
    public IEnumerable<long> Seams => _trials.SelectMany(trial => trial.Changes).Select(change => change.Row);

    /// <param name="line">A row of the recording.</param>
    /// <param name="cells">Its cells.</param>
    /// <param name="sample">The number of the sample that it holds, or else of the next one.</param>
    public void See(ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells, long sample)
    {
        foreach (var watched in _markers)
            watched.See(line, cells, sample);
        foreach (var watched in _trials)
            watched.See(line, cells, sample);
    }

    /// <summary>
    /// Those that are words, which were seen in the rows, and those that are codes among the numbers.
    /// </summary>
    public List<Annotation> Markers(SampleColumns samples, List<Column> columns, double rateHz)
    {
        var words = _markers.SelectMany(marker => marker.Changes).Where(change => !TableLayout.IsNumber(change.Text));
        var codes = columns
            .Where(column => column.Role == ColumnRole.Marker)
            .SelectMany(column => Codes(samples, column));
        return [.. words.Concat(codes).Select(change => new Annotation(change.Row / rateHz, 0, change.Text))];
    }

    /// <summary>Where a column changes to a code other than zero. There are none if it changes too often.</summary>
    private static List<(long Row, string Text)> Codes(SampleColumns samples, Column column)
    {
        var codes = new List<(long, string)>();
        var last = 0.0;
        var row = 0L;
        foreach (var code in samples.Values(column.Index))
        {
            if (double.IsFinite(code) && code != 0 && code != last)
                codes.Add((row, Invariant($"{code}")));
            last = code;
            row++;
            if (codes.Count > ReaderLimits.Annotations)
                break;
        }

        return codes.Count > row / FewestRowsToAMarker ? [] : codes;
    }
}
