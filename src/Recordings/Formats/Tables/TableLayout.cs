using System.Text;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>How a CSV or TSV file of samples is laid out, as its first rows show.</summary>
/// <param name="Delimiter">What separates its cells.</param>
/// <param name="Header">The columns' names, or null where it has none.</param>
/// <param name="FirstRow">The cells of its first row of samples.</param>
/// <param name="DataStart">Where that row starts.</param>
internal sealed record TableLayout(
    byte Delimiter,
    IReadOnlyList<string>? Header,
    IReadOnlyList<string> FirstRow,
    long DataStart
)
{
    private const int RowsToJudge = 60;

    /// <summary>The row just above the samples, which may give their units.</summary>
    public IReadOnlyList<string>? Units { get; init; }

    /// <summary>Null where no row of numbers is near its start.</summary>
    public static TableLayout? Detect(InputFile file)
    {
        var lines = new List<(long Start, byte[] Bytes)>();
        using var reader = new LineReader(file);
        for (var start = 0L; lines.Count < RowsToJudge && reader.TryRead(out var line); start = reader.Position)
            if (!line.Trim(" \t,;"u8).IsEmpty)
                lines.Add((start, line.ToArray()));

        // A comma is tried after the delimiters that go with decimal commas.
        var layouts = "\t;|, "u8.ToArray().Select(delimiter => Judge(delimiter, lines)).OfType<TableLayout>().ToList();
        var layout = layouts.Find(each => each.FirstRow.Count > 1 && each.Header is not null)
            ?? layouts.Find(each => each.FirstRow.Count > 1)
            ?? layouts.FirstOrDefault();
        if (layout?.FirstRow.Count > ReaderLimits.Channels)
            throw file.Fault(
                $"it has {layout.FirstRow.Count} columns, and the limit is {ReaderLimits.Channels}. "
                    + "Save it with one sample a row and one channel a column."
            );
        return layout;
    }

    public static bool IsNumber(string cell) => Numbers.TryParseSample(Encoding.UTF8.GetBytes(cell), out _);

    private static TableLayout? Judge(byte delimiter, List<(long Start, byte[] Bytes)> lines)
    {
        var cutter = new RowCutter(delimiter);
        var rows = lines.ConvertAll(line => cutter.Texts(line.Bytes));
        var width = rows.GroupBy(row => row.Length).MaxBy(same => same.Count())?.Key ?? 0;
        var usual = rows.Where(row => row.Length == width)
            .Select(row => row.Count(IsNumber))
            .GroupBy(count => count)
            .MaxBy(same => same.Count())
            ?.Key
            ?? 0;
        if (usual == 0)
            return null;
        var first = rows.FindIndex(row => row.Length == width && 2 * row.Count(IsNumber) > usual);

        // Writers that have no names for the columns number them.
        var counted = rows[first].Where(cell => cell != "").ToList();
        if (
            counted.Count > 2
            && first + 1 < rows.Count
            && counted[0] is "0" or "1"
            && counted.Index().All(cell => cell.Item == Invariant($"{cell.Index + (counted[0] == "1" ? 1 : 0)}"))
        )
            return new TableLayout(
                delimiter,
                [.. rows[first].Select(cell => cell == "" ? "" : $"Ch{counted.IndexOf(cell) + 1}")],
                rows[first + 1],
                lines[first + 1].Start
            );

        // Of a row of names and a row of units under it, the names differ more. R leaves out the name of its row
        // numbers.
        var header = rows.Take(first)
            .Where(row => row.Length >= width - 1 && 2 * row.Count(cell => cell != "") > usual)
            .Reverse()
            .MaxBy(row => row.Distinct().Count());
        if (header?.Length == width - 1)
            header = rows[first][^1] == "" ? [.. header, ""] : ["", .. header];
        return new TableLayout(delimiter, header?[..width], rows[first], lines[first].Start)
        {
            Units = rows.ElementAtOrDefault(first - 1),
        };
    }
}
