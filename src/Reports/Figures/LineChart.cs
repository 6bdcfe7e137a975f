using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Figures;

/// <summary>A line or a set of points, with its name for the legend.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, Pen Pen)
{
    /// <summary>A guide is no data, so it is left out of the legend and the CSV.</summary>
    public bool IsGuide => Name == "";

    /// <summary>A dashed line to compare the data with.</summary>
    public static Series Guide((double X, double Y) from, (double X, double Y) to) =>
        new("", [from, to], Palette.Reference);
}

/// <summary>Lines and points on one pair of axes.</summary>
internal static class LineChart
{
    /// <summary>Several series may share a name, and then share an entry in the legend.</summary>
    public static Figure Create(
        string name,
        string title,
        string caption,
        Axis x,
        Axis y,
        IReadOnlyList<Series> series,
        double width = Svg.HalfWidth
    )
    {
        var svg = new Svg(width, Panel.ChartHeight);
        var panel = Panel.Filling(svg, x, y);
        foreach (var line in series)
            panel.Series(line.Points, line.Pen);

        var data = series.Where(line => !line.IsGuide).ToList();
        var distinct = data.DistinctBy(line => line.Name).ToList();
        if (distinct.Count > 1)
            panel.Legend(distinct.Select(line => (line.Name, line.Pen with { Faint = false })));

        var header = $"series,line,{Csv.ColumnName(x.Title)},{Csv.ColumnName(y.Title)}";
        return new Figure(name, title, caption, svg, Csv.Text(header, CsvRows(data)));
    }

    /// <summary>A y axis that holds every point of the series.</summary>
    public static Axis FitY(string title, IEnumerable<Series> series) =>
        Axis.Around(title, series.SelectMany(line => line.Points).Select(point => point.Y));

    private static IEnumerable<object?[]> CsvRows(List<Series> series)
    {
        foreach (var (index, line) in series.Index())
        {
            foreach (var (x, y) in line.Points)
                yield return [line.Name, index + 1, x, y];
        }
    }
}
