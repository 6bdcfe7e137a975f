namespace AdhdEeg.Cli.Terminal;

/// <summary>
/// A terminal wraps a long row in the middle of a number. So a table that is wider than the window is shown as several,
/// each with the columns that name its rows. Results arrive as text, in which two blanks part a table's columns.
/// </summary>
internal static class WideTables
{
    private const string Gap = "  ";

    public static string Fit(string text, int width)
    {
        var lines = text.Split('\n');
        var fitted = new List<string>();
        for (var at = 0; at < lines.Length; )
        {
            var rows = lines.Skip(at).TakeWhile(IsRow).ToList();
            fitted.AddRange(rows.Count > 1 ? Split(rows, width) : [lines[at]]);
            at += Math.Max(1, rows.Count);
        }

        return string.Join('\n', fitted);
    }

    private static bool IsRow(string line) => line.Trim().Contains(Gap, StringComparison.Ordinal);

    private static List<string> Split(List<string> rows, int width)
    {
        if (rows.TrueForAll(row => row.Length <= width))
            return rows;
        var edges = ColumnEdges(rows);
        if (edges.Count <= 3)
            return rows;

        var padded = rows.ConvertAll(row => row.PadRight(edges[^1]));
        var names = NamingColumns(padded, edges, width);
        var room = width - edges[names] + Gap.Length;
        var lines = new List<string>();
        for (var first = names; first < edges.Count - 1; )
        {
            var end = first + 1;
            while (end < edges.Count - 1 && edges[end + 1] - edges[first] <= room)
                end++;
            if (lines.Count > 0)
                lines.Add("");
            lines.AddRange(padded.Select(row => (row[..edges[names]] + row[edges[first]..edges[end]]).TrimEnd()));
            first = end;
        }

        return lines;
    }

    /// <summary>How many columns it takes to tell the rows apart, as far as they leave half the window for the others.</summary>
    private static int NamingColumns(List<string> rows, List<int> edges, int width)
    {
        var count = 1;
        while (
            count < edges.Count - 2
            && edges[count + 1] <= width / 2
            && rows.DistinctBy(row => row[..edges[count]]).Count() < rows.Count
        )
            count++;
        return count;
    }

    /// <summary>Where each column starts, and then where one more would.</summary>
    private static List<int> ColumnEdges(List<string> rows)
    {
        var length = rows.Max(row => row.Length);
        bool IsBlank(int at) => rows.TrueForAll(row => at >= row.Length || row[at] == ' ');
        var starts = Enumerable
            .Range(Gap.Length, length - Gap.Length)
            .Where(at => !IsBlank(at) && IsBlank(at - 1) && IsBlank(at - 2));
        return [0, .. starts, length + Gap.Length];
    }
}
