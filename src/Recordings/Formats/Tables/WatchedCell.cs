namespace AdhdEeg.Recordings.Formats;

/// <summary>Notes the rows at which one column's text changes, as that of markers or of trials does.</summary>
/// <param name="place">The cell's place in a row.</param>
internal sealed class WatchedCell(int place)
{
    private readonly List<(long Row, string Text)> _changes = [];
    private byte[] _last = [];

    /// <summary>The changes to anything but a blank. There are none if there are too many to be events.</summary>
    public IReadOnlyList<(long Row, string Text)> Changes => HasTooMany ? [] : _changes;

    private bool HasTooMany => _changes.Count > ReaderLimits.Annotations;

    public void See(ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells, long row)
    {
        var cell = place < cells.Length ? line[cells[place]] : [];
        if (HasTooMany || cell.SequenceEqual(_last))
            return;
        _last = cell.ToArray();
        if (!cell.IsEmpty)
            _changes.Add((row, RowCutter.Text(cell)));
    }
}
