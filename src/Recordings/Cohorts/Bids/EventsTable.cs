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

    /// <summary>A marker for each row's trial_type, and one for its value.</summary>
    /// <exception cref="InputException">A time is not a number.</exception>
    public List<Annotation> Markers()
    {
        RequireOneDecimalMark();
        return [.. table.Rows.SelectMany(MarkersOf)];
    }

    private static bool IsGap(string name) => GapNames.Contains(ColumnNames.Key(name));

    private IEnumerable<Annotation> MarkersOf(string[] row)
    {
        if (Seconds(row, "onset") is not { } onset)
            return [];

        string[] cells = [table.Cell(row, "trialtype"), table.Cell(row, "value")];
        var names = cells.Where(cell => !SmallTable.IsBlank(cell)).Distinct().ToList();
        if (names.Exists(IsGap) && onset > 0)
        {
            // A boundary's duration is that of what was cut out, which takes no time in the file.
            var others = names.Where(name => !name.Equals(Boundary, StringComparison.OrdinalIgnoreCase));
            return others.Prepend(Boundary).Select(name => new Annotation(onset, 0, name));
        }

        var duration = Seconds(row, "duration") ?? 0;
        return names.DefaultIfEmpty(cells[1]).Select(name => new Annotation(onset, duration, name));
    }

    private double? Seconds(string[] row, string column)
    {
        var cell = table.Cell(row, column);
        if (SmallTable.IsBlank(cell))
            return null;
        return Numbers.Parse(cell)
            ?? throw new InputException(path, $"its {column} '{cell}' is not a number. Give it in seconds, as in 2.5.");
    }

    /// <summary>Beside 2.5, the time 1,250 could be over a thousand seconds or just over one.</summary>
    private void RequireOneDecimalMark()
    {
        var times = table.Rows.SelectMany(row => new[] { table.Cell(row, "onset"), table.Cell(row, "duration") });
        string? FirstWith(char mark) => times.FirstOrDefault(time => time.Contains(mark, StringComparison.Ordinal));
        if (FirstWith(',') is { } withComma && FirstWith('.') is { } withPoint)
            throw new InputException(
                path,
                $"its times have both a comma ('{withComma}') and a point ('{withPoint}'). "
                    + "Write them with a decimal point, and no mark between thousands."
            );
    }
}
