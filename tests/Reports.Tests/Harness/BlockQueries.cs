using System.Globalization;
using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Tests.Harness;

/// <summary>Finds the parts of a section, with their text as a reader would type it.</summary>
internal static class BlockQueries
{
    public static Figure Figure(this IEnumerable<Block> blocks, string name) =>
        blocks.OfType<Figure>().Single(figure => figure.Name == name);

    public static List<string> FigureNames(this IEnumerable<Block> blocks) =>
        [.. blocks.OfType<Figure>().Select(figure => figure.Name)];

    public static Table Table(this IEnumerable<Block> blocks, string captionStart) =>
        blocks.OfType<Table>().Single(table => table.Caption.StartsWith(captionStart, StringComparison.Ordinal));

    public static List<string> Paragraphs(this IEnumerable<Block> blocks, ParagraphStyle style = ParagraphStyle.Body) =>
        [.. blocks.OfType<Paragraph>().Where(block => block.Style == style).Select(block => Plain(block.Text))];

    /// <summary>The header and then each row, with bars between the cells.</summary>
    public static List<string> Lines(this Table table) =>
        [.. table.Rows.Prepend(table.Header).Select(row => Plain(string.Join('|', row)))];

    /// <summary>The figure's data without its header.</summary>
    public static string[] CsvLines(this Figure figure) => figure.Csv.TrimEnd('\n').Split('\n')[1..];

    /// <summary>The last number of the one line of the figure's data that starts with these cells.</summary>
    public static double CsvValue(this Figure figure, string firstCells) => figure.CsvValues(firstCells)[^1];

    /// <summary>The numbers of that line after those cells. An empty cell is NaN.</summary>
    public static List<double> CsvValues(this Figure figure, string firstCells)
    {
        var line = figure.CsvLines().Single(line => line.StartsWith($"{firstCells},", StringComparison.Ordinal));
        var cells = line[(firstCells.Length + 1)..].Split(',');
        return [.. cells.Select(cell => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture))];
    }

    /// <summary>Without the characters that only keep a line from breaking.</summary>
    private static string Plain(string text) =>
        text.Replace('\u00a0', ' ').Replace("\u2060", "", StringComparison.Ordinal);
}
