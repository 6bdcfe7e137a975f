using AdhdEeg.Recordings;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// A recording's segments, computed one at a time. Each enumeration reads the file again and gives the same values,
/// so memory does not grow with the recording's length.
/// </summary>
/// <param name="Rows">What each row of a segment holds. The scalp channels come first.</param>
/// <param name="Samples">The length of a segment.</param>
/// <param name="RateHz">Its rate.</param>
/// <param name="Items">The segments, in order of time. Each is valid until the next is asked for.</param>
internal sealed record SegmentStream(
    IReadOnlyList<SegmentRow> Rows,
    int Samples,
    double RateHz,
    IEnumerable<Segment> Items
)
{
    /// <summary>A step that changes the rows makes a new stream.</summary>
    public IReadOnlyList<SegmentRow> Rows { get; } = Rows;

    public int ScalpRows { get; } = Rows.Count(row => row.Kind == ChannelKind.Eeg);

    public List<string> ScalpNames => [.. Rows.Take(ScalpRows).Select(row => row.Name)];

    /// <summary>The rows that hold channels of a kind.</summary>
    public int[] RowsOf(ChannelKind kind) => [.. Enumerable.Range(0, Rows.Count).Where(row => Rows[row].Kind == kind)];

    /// <summary>The same segments with only the rows that <paramref name="keep"/> accepts.</summary>
    public SegmentStream Only(Func<SegmentRow, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Rows.Count).Where(row => keep(Rows[row]))];
        return new SegmentStream([.. kept.Select(row => Rows[row])], Samples, RateHz, Through(CloseUp).Items);

        void CloseUp(Segment segment)
        {
            foreach (var (place, row) in kept.Index())
                segment.Row(row).CopyTo(segment.Row(place));
        }
    }

    /// <summary>The same segments, each after <paramref name="action"/> has seen it, and perhaps changed it.</summary>
    public SegmentStream Through(Action<Segment> action)
    {
        return this with { Items = Pass() };

        IEnumerable<Segment> Pass()
        {
            foreach (var segment in Items)
            {
                action(segment);
                yield return segment;
            }
        }
    }
}

/// <summary>The channel that one row of a segment holds.</summary>
internal readonly record struct SegmentRow(string Name, ChannelKind Kind);
