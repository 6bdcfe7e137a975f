using System.Globalization;
using AdhdEeg.Recordings.Formats;
using CsvHelper;
using CsvHelper.Configuration;

namespace AdhdEeg.Recordings.Cohorts;

/// <summary>A table of text with named columns, from a CSV, TSV or Excel file. Cells stay as they were typed.</summary>
internal sealed class SmallTable(IReadOnlyList<string> header, IReadOnlyList<string[]> rows)
{
    private const int MaxBytes = 64 << 20;
    private const int TitleRows = 50;

    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    private readonly List<string> _keys = [.. header.Select(ColumnNames.Key)];

    public IReadOnlyList<string> Header => header;

    /// <summary>The rows below the header, each as wide as it is.</summary>
    public IReadOnlyList<string[]> Rows => rows;

    /// <summary>The first row that had something beyond the header's last column, which is cut off. Or null.</summary>
    public string[]? OverlongRow { get; private init; }

    /// <summary>
    /// The first sheet or delimiter under which a row near the top is a header by <paramref name="isHeader"/>, or null.
    /// </summary>
    public static SmallTable? Read(RecordingSource source, DataRoots roots, Func<string[], bool> isHeader)
    {
        // A link must be judged before it is opened. A pointer opens, and has no header.
        if (source.Entry is null)
            UnfetchedFiles.Require(source, roots);
        var table = InputFile.Use(source, roots, file =>
            Readings(file).Select(reading => Below(file, reading, isHeader)).FirstOrDefault(each => each is not null)
        );
        if (table is null)
            UnfetchedFiles.Require(source, roots);
        return table;
    }

    /// <summary>Whether a cell says that its value is missing.</summary>
    public static bool IsBlank(string cell) =>
        cell.ToUpperInvariant() is "" or "N/A" or "NA" or "NAN" or "#N/A" or "-" or "?";

    /// <summary>A row's cell under the column of that key, or an empty one.</summary>
    public string Cell(string[] row, string column) => _keys.IndexOf(column) is >= 0 and var at ? row[at] : "";

    /// <summary>The file's rows, for each of its sheets or under each delimiter.</summary>
    private static IEnumerable<List<string[]>> Readings(InputFile file)
    {
        var bytes = file.ReadAll(MaxBytes);
        if (Workbook.Recognises(bytes))
            return Workbook.Sheets(file, bytes).Select(Tidy);
        var text = TextDecoding.Decode(bytes);
        return Delimiters.Select(delimiter => Tidy(Parse(text, delimiter)));
    }

    private static IEnumerable<string[]> Parse(string text, string delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
            yield return parser.Record!;
    }

    /// <summary>The rows that hold something, without the spaces and invisible marks around their cells.</summary>
    private static List<string[]> Tidy(IEnumerable<string[]> rows)
    {
        static string Trimmed(string cell) => SubjectNames.Narrow(cell).Trim().Trim('\0', '\u200b', '\ufeff', '\u001a');

        // A table that was copied from Markdown has a line of backticks above and below it.
        static bool IsContent(string cell) => cell != "" && !cell.StartsWith("```", StringComparison.Ordinal);

        return [.. rows.Select(row => Array.ConvertAll(row, Trimmed)).Where(row => row.Any(IsContent))];
    }

    /// <summary>The table below the first row that is a header, or null.</summary>
    private static SmallTable? Below(InputFile file, List<string[]> rows, Func<string[], bool> isHeader)
    {
        var at = rows.FindIndex(0, Math.Min(rows.Count, TitleRows), row => isHeader(row));
        if (at < 0)
            return null;

        var header = rows[at];
        var body = rows.Skip(at + 1).Where(row => !row.SequenceEqual(header)).ToList();
        if (body.Find(row => row.Any(cell => HoldsRows(cell, header.Length))) is { } swallowed)
            throw file.Fault(
                $"a quotation mark in the row that starts '{swallowed[0].Split('\n')[0]}' is never closed. Remove it."
            );

        string[] AsWideAsHeader(string[] row) =>
            [.. header.Select((_, column) => row.ElementAtOrDefault(column) ?? "")];
        var namedColumns = Array.FindLastIndex(header, name => name != "") + 1;
        return new SmallTable(header, body.ConvertAll(AsWideAsHeader))
        {
            OverlongRow = body.Find(row => row.Skip(namedColumns).Any(cell => cell != "")),
        };
    }

    /// <summary>Whether a cell has taken in whole rows, as it does after a stray quotation mark.</summary>
    private static bool HoldsRows(string cell, int columns)
    {
        var lineEnds = cell.Count(letter => letter == '\n');
        var delimiters = cell.Count(letter => letter is ',' or ';' or '\t');
        return lineEnds > 1 && delimiters >= 2 * (columns - 1);
    }
}
