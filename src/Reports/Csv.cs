using System.Buffers;
using System.Globalization;
using System.Text;

namespace AdhdEeg.Reports;

/// <summary>Writes RFC 4180 tables in which text stays text in a spreadsheet.</summary>
public static class Csv
{
    // A semicolon separates cells where the comma is the decimal sign.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    /// <param name="header">The column names, joined by commas.</param>
    /// <param name="rows">Cells: text, numbers, or null for an empty one.</param>
    public static string Text(string header, IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        Write(text, header, rows);
        return text.ToString();
    }

    /// <inheritdoc cref="Text"/>
    public static void Write(TextWriter writer, string header, IEnumerable<object?[]> rows)
    {
        writer.Write(header + "\n");
        foreach (var row in rows)
            writer.Write(Line(row) + "\n");
    }

    /// <summary>
    /// The encoding of a table that holds these texts. Excel reads a file without a byte-order mark in the local code
    /// page, which garbles all beyond ASCII.
    /// </summary>
    public static Encoding EncodingFor(IEnumerable<string> texts) =>
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: texts.Any(text => !Ascii.IsValid(text)));

    /// <summary>One row, or a header with names that the user chose.</summary>
    public static string Line(IEnumerable<object?> cells) => string.Join(',', cells.Select(FormatCell));

    /// <summary>An axis's title as a column's name: "Accuracy (%)" becomes "accuracy_percent".</summary>
    public static string ColumnName(string title)
    {
        var spelledOut = title.Replace("%", "percent", StringComparison.Ordinal);
        var letters = spelledOut.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('_', words);
    }

    private static string FormatCell(object? value) =>
        value switch
        {
            null => "",
            string text => Quote(IsFormula(text) ? "'" + text : text),
            bool flag => flag ? "true" : "false",
            double number when !double.IsFinite(number) => "",
            float number when !float.IsFinite(number) => "",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A spreadsheet evaluates such a cell even in quotes. An apostrophe before it prevents that.</summary>
    private static bool IsFormula(string text) =>
        text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static string Quote(string text)
    {
        if (!text.AsSpan().ContainsAny(NeedQuotes))
            return text;
        var escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
