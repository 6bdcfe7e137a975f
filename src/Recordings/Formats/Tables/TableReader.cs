using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// Reads a CSV or TSV file with one sample a row: the whole file, or one recording's rows of a long table.
/// </summary>
internal static partial class TableReader
{
    public static FileContents Read(InputFile file, RecordingSource source)
    {
        var layout = TableLayout.Detect(file)
            ?? throw file.Fault("it has no rows of numbers. Save it with one sample a row and one channel a column.");
        var columns = Enumerable
            .Range(0, layout.FirstRow.Count)
            .Where(column => IsSignal(layout, column, source))
            .ToList();
        if (columns.Count == 0)
            throw file.Fault("it has no column of samples. Save it with one sample a row and one channel a column.");
        if (source.Rows is null && LongTable.Scan(file, null, null) is { Count: > 1 } many)
            throw file.Fault($"it holds {many.Count} recordings. Give it as a cohort, or save one recording a file.");

        var clock = new TableClock(
            columns.FirstOrDefault(
                column => layout.Header is { } names && ColumnNames.IsTime(names[column]),
                columns[0]
            )
        );
        var (numbers, samples, pauses) = Parse(file, layout, columns, source.Rows, clock);
        var clockName = layout.Header?[clock.Column];
        var named = clockName is not null && ColumnNames.IsTime(clockName);
        var isClock =
            named
            || (
                columns.Count > 1
                && clock.IsSteady
                && source.Labels?.Count != columns.Count
                && (clockName is null || ElectrodeNames.KindOf(clockName) is null)
            );
        var rateHz = isClock ? clock.RateHz(clockName) : null;

        var channels = columns
            .Index()
            .Where(column =>
                !(isClock && column.Item == clock.Column)
                && !(layout.Header is { } names && ColumnNames.IsTime(names[column.Item]))
            )
            .Select(column =>
                Describe(
                    column.Index,
                    layout.Header?[column.Item],
                    layout.Units?.ElementAtOrDefault(column.Item),
                    rateHz,
                    samples
                )
            );
        return new FileContents(
            "CSV",
            [.. channels],
            new MatrixReader(
                numbers,
                new MatrixLayout(new SampleEncoding(SampleType.Float64), columns.Count, samples, Multiplexed: true)
            )
        )
        {
            BreakSeconds = (rateHz ?? source.RateHz) is { } rate
                ? [.. pauses.Concat(isClock ? clock.Gaps : []).Select(row => row / rate)]
                : [],
        };
    }

    private static bool IsSignal(TableLayout layout, int column, RecordingSource source) =>
        layout.Header?[column] is { } name
            ? !ColumnNames.IsBookkeeping(name)
                && source.Rows?.Keys.ContainsKey(name) != true
                && (TableLayout.IsNumber(layout.FirstRow[column]) || ElectrodeNames.Resolve(name) is not null)
            : TableLayout.IsNumber(layout.FirstRow[column])
                || (layout.FirstRow[column] == "" && column < layout.FirstRow.Count - 1);

    private static StoredChannel Describe(int index, string? name, string? unitBelow, double? rateHz, long samples)
    {
        var match = Unit().Match(name ?? "");
        var unit = match.Success ? Voltages.Microvolts(match.Groups[1].Value) : null;
        var label =
            unit is not null ? name![..match.Index]
            : name == $"Ch{index + 1}" ? null
            : name;
        unit ??= Voltages.Microvolts(unitBelow?.Trim('(', ')', '[', ']') ?? "");
        return new StoredChannel(index, label, rateHz, samples) { Gain = unit ?? 1, InMicrovolts = unit is not null };
    }

    /// <summary>
    /// A pause is where the same subject did something else, such as another task, between two of these rows.
    /// </summary>
    private static (Stream Numbers, long Samples, HashSet<long> Pauses) Parse(
        InputFile file,
        TableLayout layout,
        List<int> columns,
        TableRows? rows,
        TableClock clock
    )
    {
        using var spool = new Spool();
        using var reader = new LineReader(file, rows?.Start ?? layout.DataStart);
        var cutter = new RowCutter(layout.Delimiter);
        var row = new double[columns.Count];
        var count = 0L;
        var keys = (rows?.Keys ?? new Dictionary<string, string>())
            .Select(key => (Column: layout.Header?.ToList().IndexOf(key.Key) ?? -1, key.Value))
            .ToList();
        if (keys.Exists(key => key.Column < 0))
            throw file.Fault("it changed while it was read. Try again.");
        var pauses = new HashSet<long>();
        var subject = keys.FindAll(key => !ColumnNames.IsSitting(layout.Header![key.Column]));
        var needed = keys.Select(key => key.Column).Concat(columns).Max() + 1;
        var clockAt = columns.IndexOf(clock.Column);
        while (reader.Position < (rows?.End ?? long.MaxValue) && reader.TryRead(out var line))
        {
            var cells = cutter.Cut(line);
            if (cells.IsEmpty)
                continue;
            if (
                cells.Length < needed
                || (cells.Length > layout.FirstRow.Count && !line[cells[layout.FirstRow.Count]].IsEmpty)
            )
                throw file.Damaged(
                    $"row {count + 1} of its samples has {cells.Length} cells, not {layout.FirstRow.Count}"
                );
            if (!Matches(line, cells, keys))
            {
                if (Matches(line, cells, subject))
                    pauses.Add(count);
                continue;
            }

            for (var i = 0; i < row.Length; i++)
            {
                var cell = line[cells[columns[i]]];
                if (cell.IsEmpty)
                    row[i] = double.NaN;
                else if (!Numbers.TryParseSample(cell, out row[i]))
                    throw file.Damaged($"row {count + 1} of its samples has text in column {columns[i] + 1}");
            }

            clock.Add(row[clockAt]);
            spool.Append(MemoryMarshal.AsBytes(row.AsSpan()));
            count++;
        }

        return (spool.Finish(), count, pauses);
    }

    private static bool Matches(
        ReadOnlySpan<byte> line,
        ReadOnlySpan<Range> cells,
        List<(int Column, string Value)> keys
    )
    {
        foreach (var (column, value) in keys)
            if (RowCutter.Text(line[cells[column]]) != value)
                return false;
        return true;
    }

    [GeneratedRegex(@"(?:\s*[(\[]|[_ ])([nuµμm]?V)[)\]]?$")]
    private static partial Regex Unit();
}
