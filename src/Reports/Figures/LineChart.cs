using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Figures;

/// <summary>A line or a set of points, with its name for the legend.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, Pen Pen)
{
    /// <summary>An interval for each point, or none. A line shows them as a band, and marked points as bars.</summary>
    public IReadOnlyList<Interval> Intervals { get; init; } = [];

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
        foreach (var line in series.Where(line => line.Intervals.Count > 0))
            DrawIntervals(panel, line);
        foreach (var line in series)
            panel.Series(line.Points, line.Pen);

        var data = series.Where(line => !line.IsGuide).ToList();
        var distinct = data.DistinctBy(line => line.Name).ToList();
        if (distinct.Count > 1)
            panel.Legend(distinct.Select(line => (line.Name, line.Pen with { Faint = false })));

        var hasIntervals = data.Exists(line => line.Intervals.Count > 0);
        var header =
            $"series,line,{Csv.ColumnName(x.Title)},{Csv.ColumnName(y.Title)}{(hasIntervals ? ",low,high" : "")}";
        return new Figure(name, title, caption, svg, Csv.Text(header, CsvRows(data, hasIntervals)));
    }

    /// <summary>A y axis that holds every point of the series, with its interval.</summary>
    public static Axis FitY(string title, IReadOnlyList<Series> series)
    {
        var values = series.SelectMany(line => line.Points).Select(point => point.Y);
        var ends = series.SelectMany(line => line.Intervals).SelectMany(range => new[] { range.Low, range.High });
        return Axis.Around(title, values.Concat(ends));
    }

    private static void DrawIntervals(Panel panel, Series series)
    {
        var intervals = series.Points.Zip(series.Intervals, (point, range) => (point.X, range)).ToList();
        if (series.Pen.Mark == Mark.None)
        {
            panel.Band(intervals, series.Pen.Colour);
            return;
        }

        foreach (var (x, range) in intervals)
            panel.ErrorBar(x, range, series.Pen.Colour);
    }

    private static IEnumerable<object?[]> CsvRows(List<Series> series, bool hasIntervals)
    {
        foreach (var (index, line) in series.Index())
        {
            foreach (var (at, (x, y)) in line.Points.Index())
            {
                var range = line.Intervals.ElementAtOrDefault(at);
                yield return hasIntervals
                    ? [line.Name, index + 1, x, y, range?.Low, range?.High]
                    : [line.Name, index + 1, x, y];
            }
        }
    }
}
