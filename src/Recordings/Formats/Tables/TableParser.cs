using System.Runtime.InteropServices;
using System.Text;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Turns the chosen columns of a table, or of one recording's rows in it, into a matrix of numbers.</summary>
internal sealed class TableParser
{
    private static readonly string[] SummaryWords = ["total", "sum", "mean", "average"];

    private readonly InputFile _file;
    private readonly TableLayout _layout;
    private readonly List<TableColumn> _columns;
    private readonly TableRows? _rows;
    private readonly List<(int Cell, string Value)> _keys;
    private readonly List<(int Cell, string Value)> _subjectKeys;
    private readonly int[] _eegCells;
    private readonly TimesOfDay[] _clocks;
    private readonly bool[] _hasNumber;
    private readonly int _neededCells;
    private long _count;

    public TableParser(InputFile file, TableLayout layout, List<TableColumn> columns, TableRows? rows)
    {
        _file = file;
        _layout = layout;
        _columns = columns;
        _rows = rows;
        Events = new TableEvents(layout, columns);
        var header = layout.Header?.ToList() ?? [];
        _keys = [.. rows?.Keys.Select(key => (header.IndexOf(key.Key), key.Value)) ?? []];
        if (_keys.Exists(key => key.Cell < 0))
            throw file.Fault("it changed while it was read. Try again.");
        _subjectKeys = _keys.FindAll(key => !ColumnNames.IsSitting(header[key.Cell]));
        _eegCells = [.. columns.Where(each => each.Column.Role == ColumnRole.Eeg).Select(each => each.Cell)];
        _clocks = [.. columns.Select(_ => new TimesOfDay())];
        _hasNumber = new bool[columns.Count];
        var filled = columns.Where(each => each.IsStrict || !layout.Columns[each.Cell].IsEmpty);
        _neededCells = filled.Select(each => each.Cell).Concat(_keys.Select(key => key.Cell)).Append(0).Max() + 1;
    }

    public TableEvents Events { get; }

    /// <summary>The rows before which the same subject did something else, such as another task.</summary>
    public HashSet<long> Pauses { get; } = [];

    /// <summary>Whether a device's export ends in part of a row, as it does when the device is switched off.</summary>
    public bool EndsInPartOfARow { get; private set; }

    public bool HasNumber(Column column) => _hasNumber[column.Index];

    /// <summary>The numbers, whose reader the caller disposes of.</summary>
    public SampleColumns Parse()
    {
        using var spool = new Spool();
        using var reader = new LineReader(_file, _rows?.Start ?? _layout.DataStart);
        var cutter = new RowCutter(_layout.Delimiter);
        var row = new double[_columns.Count];
        var shortRow = (InputException?)null;
        while (reader.Position < (_rows?.End ?? long.MaxValue) && reader.TryRead(out var line))
        {
            var cells = cutter.Cut(line);
            if (cells.IsEmpty)
                continue;
            if (shortRow is not null)
                throw shortRow;
            if (cells.Length < _neededCells && _layout.Dialect is not null)
                shortRow = WrongWidth(cells.Length);
            else if (IsSample(line, cells))
            {
                ParseRow(line, cells, row);
                Events.See(line, cells, _count);
                spool.Append(MemoryMarshal.AsBytes(row.AsSpan()));
                _count++;
            }
        }

        EndsInPartOfARow = shortRow is not null;
        var matrix = new MatrixLayout(new SampleEncoding(SampleType.Float64), row.Length, _count, Multiplexed: true);
        return new SampleColumns(new MatrixReader(spool.Finish(), matrix), _count);
    }

    private bool IsSample(ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells)
    {
        if (cells.Length < _neededCells)
            throw WrongWidth(cells.Length);
        if (IsSummary(line[cells[0]]))
            throw _file.Fault($"row {_count + 1} of its samples sums up the others. Remove that row.");
        if (IsDevicesEvent(line, cells))
        {
            if (Matches(line, cells, _keys))
                Events.See(line, cells, _count);
            return false;
        }

        if (cells.Length > _layout.Width && HasSurplus(line, cells[_layout.Width..]))
            throw WrongWidth(cells.Length);
        if (Matches(line, cells, _keys))
            return true;
        if (Matches(line, cells, _subjectKeys))
            Pauses.Add(_count);
        return false;
    }

    /// <summary>Devices put events and their slower sensors in rows of their own, without EEG.</summary>
    private bool IsDevicesEvent(ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells)
    {
        foreach (var cell in _eegCells)
            if (!line[cells[cell]].IsEmpty)
                return false;
        return _eegCells.Length > 0;
    }

    /// <summary>A device may add a remark to a row. A further number means that the cells have shifted.</summary>
    private bool HasSurplus(ReadOnlySpan<byte> line, ReadOnlySpan<Range> further) =>
        _layout.Dialect is null ? !line[further[0]].IsEmpty : Numbers.TryParseSample(line[further[0]], out _);

    private void ParseRow(ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells, double[] row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            var (place, column, isStrict) = _columns[i];
            var cell = place < cells.Length ? line[cells[place]] : [];
            if (cell.IsEmpty)
                row[i] = double.NaN;
            else if (column.IsTimeOfDay)
                row[i] = _clocks[i].Next(RowCutter.Text(cell));
            else if (!Numbers.TryParseSample(cell, out row[i]) && isStrict)
                throw NotANumber(RowCutter.Text(cell), place);
            _hasNumber[i] |= !double.IsNaN(row[i]);
        }
    }

    private InputException NotANumber(string text, int cell) =>
        Numbers.IsForDisplay(text)
            ? _file.Fault($"row {_count + 1} of its samples has '{text}'. {TableColumns.PlainNumbersAdvice}")
            : _file.Damaged($"row {_count + 1} of its samples has text in column {cell + 1}");

    /// <summary>Whether a row starts as one that a spreadsheet's user adds below the samples.</summary>
    private static bool IsSummary(ReadOnlySpan<byte> firstCell)
    {
        foreach (var word in SummaryWords)
            if (Ascii.EqualsIgnoreCase(firstCell.TrimEnd((byte)':'), word))
                return true;
        return false;
    }

    private InputException WrongWidth(int cells) =>
        _file.Damaged($"row {_count + 1} of its samples has {cells} cells, not {_layout.Width}");

    private static bool Matches(ReadOnlySpan<byte> line, ReadOnlySpan<Range> cells, List<(int Cell, string Value)> keys)
    {
        foreach (var (cell, value) in keys)
            if (RowCutter.Text(line[cells[cell]]) != value)
                return false;
        return true;
    }
}
