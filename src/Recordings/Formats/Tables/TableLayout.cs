using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace AdhdEeg.Recordings.Formats;

/// <summary>How a table of samples is laid out, as its first rows show.</summary>
/// <param name="Delimiter">What separates its cells.</param>
/// <param name="Header">The columns' names, or null where it has none.</param>
/// <param name="FirstRows">The cells of its first rows of samples.</param>
/// <param name="DataStart">Where the first of them starts.</param>
internal sealed partial record TableLayout(
    byte Delimiter,
    IReadOnlyList<string>? Header,
    IReadOnlyList<string[]> FirstRows,
    long DataStart
)
{
    private const int LinesToJudge = 200;

    public int Width => FirstRows[0].Length;

    /// <summary>The first cells of each column.</summary>
    public IReadOnlyList<CellColumn> Columns => JudgedColumns.Value;

    /// <summary>Whether its header only numbers the columns, as writers do that have no names for them.</summary>
    public bool IsNumbered { get; private init; }

    /// <summary>The names after the <see cref="Header"/>, of cells that only the rows of events have.</summary>
    public IReadOnlyList<string> FurtherNames { get; private init; } = [];

    /// <summary>The row just above the samples, which may give their units.</summary>
    public IReadOnlyList<string>? Units { get; private init; }

    /// <summary>The device whose export it is, or null.</summary>
    public Dialect? Dialect { get; private init; }

    /// <summary>The sample rate that a note above the samples states, or null.</summary>
    public double? StatedRateHz { get; private init; }

    /// <summary>The columns that have a place in a dialect's layout: all but row numbers and empty margins.</summary>
    public IEnumerable<int> PlacedColumns =>
        Enumerable.Range(0, Width).Where(column => Header?[column] != "" && !IsEmptyMargin(column));

    /// <summary>The look of each of the <see cref="PlacedColumns"/>, or null where the columns have names.</summary>
    public List<ColumnLook>? Looks =>
        Header is null || IsNumbered ? [.. PlacedColumns.Select(column => Columns[column].Look)] : null;

    /// <summary>A wrong delimiter leaves numbers joined together, as text.</summary>
    private int NumbersLessTexts => FirstRows[^1].Count(IsNumber) - FirstRows[^1].Count(IsName);

    /// <summary>A long table's header is looked up for each of its recordings, mostly without its columns.</summary>
    private Lazy<CellColumn[]> JudgedColumns { get; init; } = new([]);

    private string Notes { get; init; } = "";

    /// <summary>Null where no row of numbers is near its start.</summary>
    public static TableLayout? Detect(InputFile file)
    {
        var lines = new List<(long Start, byte[] Bytes)>();
        using var reader = new LineReader(file);
        var bytes = 0L;
        for (var start = 0L; lines.Count < LinesToJudge && reader.TryRead(out var line); start = reader.Position)
        {
            if (!line.Trim(" \t,;"u8).IsEmpty)
                lines.Add((start, line.ToArray()));
            if ((bytes += line.Length) > 8 * ReaderLimits.HeaderBytes)
                break;
        }

        // Where all else is equal, a comma comes after the delimiters that go with decimal commas.
        // A tab is always tried, since a single column has no delimiter.
        var layout = "\t;|, "u8
            .ToArray()
            .Where(delimiter => delimiter == '\t' || lines.Exists(line => line.Bytes.Contains(delimiter)))
            .Select(delimiter => Judge(delimiter, lines))
            .OfType<TableLayout>()
            .MaxBy(each => (each.Width > 1, each.NumbersLessTexts, each.Header is not null));
        if (layout?.Width > ReaderLimits.Channels)
            throw file.Fault(
                $"it has {layout.Width} columns, and the limit is {ReaderLimits.Channels}. "
                    + "Save it with one sample a row and one channel a column."
            );
        return layout?.WithColumns().WithDialect(file.Extension);
    }

    /// <summary>Whether a cell is meant as a number, even in a form that is then refused.</summary>
    public static bool IsNumber(string cell) =>
        Numbers.TryParseSample(Encoding.UTF8.GetBytes(cell), out _) || Numbers.IsForDisplay(cell);

    private bool IsEmptyMargin(int column) =>
        Columns.Take(column + 1).All(each => each.IsEmpty) || Columns.Skip(column).All(each => each.IsEmpty);

    private TableLayout WithColumns()
    {
        var columns = Enumerable.Range(0, Width).Select(column => FirstRows.Select(row => row[column]).ToList());
        return this with { JudgedColumns = new(() => [.. columns.Select(cells => new CellColumn(cells))]) };
    }

    private TableLayout WithDialect(string extension)
    {
        var dialect = Dialect.Recognise(extension, Notes, Looks);
        var names = dialect?.NamesIn(Notes);
        var rate = RateNote().Match(Notes);
        var factor = rate.Groups["kilo"].Success ? 1000 : 1;
        return this with
        {
            Dialect = dialect,
            Header = names is null ? Header : [.. names.Concat(Enumerable.Repeat("", Width)).Take(Width)],
            StatedRateHz = Numbers.Parse(rate.Groups["rate"].Value) * factor is > 0 and var rateHz ? rateHz : null,
        };
    }

    private static TableLayout? Judge(byte delimiter, List<(long Start, byte[] Bytes)> lines)
    {
        var cutter = new RowCutter(delimiter);
        var rows = lines.ConvertAll(line => cutter.Texts(line.Bytes));
        var numbers = rows.ConvertAll(row => row.Count(IsNumber));
        var numeric = Enumerable.Range(0, rows.Count).Where(row => numbers[row] > 0).ToList();
        if (numeric.Count == 0)
            return null;
        var width = Commonest(numeric.Select(row => rows[row].Length));
        var full = numeric.FindAll(row => rows[row].Length == width);
        var usual = Commonest(full.Select(row => numbers[row]));
        var first = full.Find(row => 2 * numbers[row] > usual || HasOnlyValues(rows[row]));

        // Blanks also part the words of a sentence, and follow the commas of a table.
        if (delimiter == ' ' && (2 * usual < width || rows[first][0].EndsWith(',')))
            return null;

        var isNumbered = NumbersColumns(rows[first]) && full[^1] > first;
        var header = isNumbered ? Numbered(rows[first]) : FindHeader(rows[..first], rows[first], usual, delimiter);
        var samples = full.FindAll(row => row >= (isNumbered ? first + 1 : first));
        return new TableLayout(
            delimiter,
            header?[..width],
            samples.ConvertAll(row => rows[row]),
            lines[samples[0]].Start
        )
        {
            FurtherNames = header?[width..] ?? [],
            IsNumbered = isNumbered,
            Units = rows.ElementAtOrDefault(first - 1),
            Notes = string.Join('\n', lines.Take(first).Select(line => TextDecoding.DecodeNarrow(line.Bytes))),
        };
    }

    private static int Commonest(IEnumerable<int> values) =>
        values.CountBy(value => value).MaxBy(same => same.Value).Key;

    /// <summary>Whether a row has a value in its first cell, and no text: a sample with most cells missing.</summary>
    private static bool HasOnlyValues(string[] row) =>
        row[0] != "" && row.All(cell => cell == "" || IsNumber(cell) || TimesOfDay.IsTime(cell));

    private static bool NumbersColumns(string[] row)
    {
        var cells = Array.FindAll(row, cell => cell != "");
        var from = cells[0] == "1" ? 1 : 0;
        return cells.Length > 2 && cells.Index().All(cell => cell.Item == Invariant($"{from + cell.Index}"));
    }

    private static string[] Numbered(string[] row)
    {
        var count = 0;
        return Array.ConvertAll(row, cell => cell == "" ? "" : $"Ch{++count}");
    }

    private static string[]? FindHeader(List<string[]> above, string[] firstRow, int numbers, byte delimiter)
    {
        var width = firstRow.Length;
        var candidates = above
            .Select(WithoutCommentMark)
            .Where(row => row.Length >= width - 1 && (delimiter != ' ' || row.Length <= width))
            .Where(row => 2 * row.Count(IsName) > numbers);

        // Of a row of names and a row of units under it, the names differ more.
        var header = candidates.Reverse().MaxBy(row => row.Distinct().Count());

        // R leaves out the name of its row numbers.
        if (header?.Length == width - 1)
            header = firstRow[^1] == "" ? [.. header, ""] : ["", .. header];
        return header;
    }

    private static bool IsName(string cell) => cell != "" && !IsNumber(cell);

    /// <summary>NumPy and MATLAB write the names as a comment.</summary>
    private static string[] WithoutCommentMark(string[] row)
    {
        if (row is not [['#' or '%', ..] first, .. var rest])
            return row;
        var name = first.TrimStart('#', '%', ' ');
        return [name, .. rest];
    }

    [GeneratedRegex(
        @"\b(sampl(e|ing)[ _]?(rate|frequency)|sampling|srate|fs)( ?[(\[]Hz[)\]])?[ ""]*[:=,;\t][\s"":=,;]*(eeg_)?"
            + @"(?<rate>[0-9]+([.,][0-9]+(?= ?k?Hz)|\.[0-9]+)?)(?![0-9.]| ?[mµu]?s\b)( ?(?<kilo>k)Hz)?",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RateNote();
}
