using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Figures;

/// <summary>A grid of values, and how to colour it.</summary>
/// <param name="Heading">What is written above it.</param>
/// <param name="Values">Row by row, from the bottom one up.</param>
/// <param name="Colours">The colours from one end of the scale to the other.</param>
/// <param name="Scale">The range and the unit of the values.</param>
internal sealed record Heatmap(string Heading, double[] Values, ColourMap Colours, Axis Scale);

/// <summary>Heatmaps side by side, each with its own colour bar.</summary>
internal static class HeatmapChart
{
    /// <summary>Three heatmaps are narrow, so they are drawn lower to stay nearly square.</summary>
    private const double LowHeight = 250;

    private const double LeftMargin = 52;

    /// <summary>The room for a colour bar with its labels.</summary>
    private const double RightMargin = 88;

    public static Figure Create(
        string name,
        string title,
        string caption,
        Axis x,
        Axis y,
        int columns,
        IReadOnlyList<Heatmap> heatmaps
    )
    {
        var width = heatmaps.Count == 1 ? Svg.HalfWidth : Svg.FullWidth;
        var height = heatmaps.Count > 2 ? LowHeight : Panel.ChartHeight;
        var svg = new Svg(width, height);

        var slotWidth = width / heatmaps.Count;
        var panelWidth = slotWidth - (LeftMargin + RightMargin);
        var panelHeight = height - (Panel.TopMargin + Panel.BottomMargin);
        foreach (var (index, heatmap) in heatmaps.Index())
        {
            var box = new Box(index * slotWidth + LeftMargin, Panel.TopMargin, panelWidth, panelHeight);
            var panel = new Panel(svg, box, x, y);
            panel.Heading(heatmap.Heading);
            panel.Heatmap(heatmap.Values, columns, heatmap.Colours, heatmap.Scale);
            ColourBar.Draw(svg, left: box.Right + 8, box.Top, box.Height, heatmap.Colours, heatmap.Scale);
        }

        return new Figure(name, title, caption, svg, Csv.Text("picture,row,column,value", CsvRows(heatmaps, columns)));
    }

    private static IEnumerable<object?[]> CsvRows(IReadOnlyList<Heatmap> heatmaps, int columns)
    {
        foreach (var heatmap in heatmaps)
        {
            foreach (var (index, value) in heatmap.Values.Index())
            {
                var (row, column) = Math.DivRem(index, columns);
                yield return [heatmap.Heading, row, column, Math.Round(value, 4)];
            }
        }
    }
}
