using AdhdEeg.Recordings.Formats;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>BIDS's events.tsv.</summary>
/// <param name="table">Its rows.</param>
/// <param name="path">What messages call it.</param>
internal sealed class EventsTable(SmallTable table, string path)
{
    /// <summary>A source's marker of this text is a gap.</summary>
    private const string Boundary = "boundary";

    /// <summary>What EEGLAB, MNE and BrainVision call a gap, as <see cref="ColumnNames.Key"/> writes it.</summary>
    private static readonly string[] GapNames = [Boundary, "edgeboundary", "badboundary", "newsegment"];

    private readonly NumberColumn _onsets = new(table.Rows.Select(row => table.Cell(row, "onset")));
    private readonly NumberColumn _durations = new(table.Rows.Select(row => table.Cell(row, "duration")));

    /// <summary>A marker for each row's trial_type, and one for its value.</summary>
    /// <exception cref="InputException">A time is not a number, or could be either of two.</exception>
    public List<Annotation> Markers()
    {
        if ((_onsets.Doubtful ?? _durations.Doubtful) is { } time)
            throw new InputException(
                path,
                $"the comma in its time '{time}' could be decimal or part thousands. Write times as in 1250.5."
            );
        return [.. table.Rows.SelectMany(MarkersOf)];
    }

    private static bool IsGap(string name) => GapNames.Contains(ColumnNames.Key(name));

    private IEnumerable<Annotation> MarkersOf(string[] row)
    {
        if (Seconds(row, "onset", _onsets) is not { } onset)
            return [];

        string[] cells = [table.Cell(row, "trialtype"), table.Cell(row, "value")];
        var names = cells.Where(cell => !SmallTable.IsBlank(cell)).Distinct().ToList();
        if (names.Exists(IsGap) && onset > 0)
        {
            // A boundary's duration is that of what was cut out, which takes no time in the file.
            var others = names.Where(name => !name.Equals(Boundary, StringComparison.OrdinalIgnoreCase));
            return others.Prepend(Boundary).Select(name => new Annotation(onset, 0, name));
        }

        var duration = Seconds(row, "duration", _durations) ?? 0;
        return names.DefaultIfEmpty(cells[1]).Select(name => new Annotation(onset, duration, name));
    }

    private double? Seconds(string[] row, string column, NumberColumn numbers)
    {
        var cell = table.Cell(row, column);
        if (SmallTable.IsBlank(cell))
            return null;
        return Numbers.Parse(numbers.Plain(cell))
            ?? throw new InputException(path, $"its {column} '{cell}' is not a number. Give it in seconds, as in 2.5.");
    }
}
