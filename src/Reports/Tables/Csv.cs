using System.Buffers;
using System.Globalization;

namespace AdhdEeg.Reports.Tables;

/// <summary>Writes RFC 4180 tables in which text stays text in a spreadsheet.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\r\n\t");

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
            writer.Write(string.Join(',', row.Select(Cell)) + "\n");
    }

    /// <summary>An axis's title as a column's name.</summary>
    public static string Name(string title) =>
        string.Join(
            '_',
            string.Concat(
                    title
                        .Replace("%", "percent", StringComparison.Ordinal)
                        .Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')
                )
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            string text => Quote(IsFormula(text) ? "'" + text : text),
            bool flag => flag ? "true" : "false",
            double number => double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : "",
            float number when !float.IsFinite(number) => "",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>A spreadsheet evaluates such a cell even in quotes. An apostrophe before it prevents that.</summary>
    private static bool IsFormula(string text) =>
        text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    // A semicolon separates cells where the comma is the decimal sign.
    private static string Quote(string text) =>
        text.AsSpan().ContainsAny(Special) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
