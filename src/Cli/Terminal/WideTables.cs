namespace AdhdEeg.Cli.Terminal;

/// <summary>
/// Shows a table that is wider than the window as several, each with the columns that name its rows. A terminal would
/// wrap a long row in the middle of a number.
/// </summary>
internal static class WideTables
{
    /// <summary>Results arrive as text, in which this parts a table's columns.</summary>
    private const string Gap = "  ";

    /// <summary>One column to name the rows, and two to put in different parts.</summary>
    private const int FewestColumnsToSplit = 3;

    /// <summary>Splits the tables in a text that are wider than <paramref name="width"/>.</summary>
    public static string Fit(string text, int width)
    {
        var lines = text.Split('\n');
        var fitted = new List<string>();
        var next = 0;
        while (next < lines.Length)
        {
            var rows = lines.Skip(next).TakeWhile(IsRow).ToList();
            if (rows.Count > 1)
            {
                fitted.AddRange(FitTable(rows, width));
                next += rows.Count;
            }
            else
            {
                fitted.Add(lines[next]);
                next++;
            }
        }

        return string.Join('\n', fitted);
    }

    private static bool IsRow(string line) => line.Trim().Contains(Gap, StringComparison.Ordinal);

    private static List<string> FitTable(List<string> rows, int width)
    {
        if (rows.TrueForAll(row => row.Length <= width))
            return rows;
        var table = new Table(rows);
        if (table.Columns < FewestColumnsToSplit)
            return rows;

        var naming = CountNamingColumns(table, width);
        var names = table.Cut(0, naming);

        // The gap after a part's last column is trimmed, so it takes no room.
        var room = width - table.Width(0, naming) + Gap.Length;
        var lines = new List<string>();
        var first = naming;
        while (first < table.Columns)
        {
            var end = first + 1;
            while (end < table.Columns && table.Width(first, end + 1) <= room)
                end++;
            if (lines.Count > 0)
                lines.Add("");
            lines.AddRange(names.Zip(table.Cut(first, end), (name, cells) => (name + cells).TrimEnd()));
            first = end;
        }

        return lines;
    }

    /// <summary>How many columns it takes to tell the rows apart, as far as they leave a third of the window.</summary>
    private static int CountNamingColumns(Table table, int width)
    {
        var count = 1;
        while (count < table.Columns - 1)
        {
            var names = table.Cut(0, count);
            var tellRowsApart = names.Distinct().Count() == names.Count;
            var nextFits = table.Width(0, count + 1) <= width * 2 / 3;
            if (tellRowsApart || !nextFits)
                break;
            count++;
        }

        return count;
    }

    /// <summary>Lines of text that are aligned in columns. Each column includes the gap after it.</summary>
    private sealed class Table
    {
        private readonly List<string> _rows;

        /// <summary>Where each column starts, and then where one more would.</summary>
        private readonly List<int> _edges = [0];

        public Table(List<string> rows)
        {
            var width = rows.Max(row => row.Length) + Gap.Length;
            _rows = rows.ConvertAll(row => row.PadRight(width));
            for (var at = Gap.Length; at < width; at++)
            {
                var followsGap = IsBlank(at - 2) && IsBlank(at - 1);
                if (followsGap && !IsBlank(at))
                    _edges.Add(at);
            }

            _edges.Add(width);
        }

        public int Columns => _edges.Count - 1;

        /// <summary>The width of the columns from <paramref name="first"/> to before <paramref name="end"/>.</summary>
        public int Width(int first, int end) => _edges[end] - _edges[first];

        /// <summary>Each row's text in those columns.</summary>
        public List<string> Cut(int first, int end) => _rows.ConvertAll(row => row[_edges[first].._edges[end]]);

        private bool IsBlank(int at) => _rows.TrueForAll(row => row[at] == ' ');
    }
}
