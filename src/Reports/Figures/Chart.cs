using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Tables;

namespace AdhdEeg.Reports.Figures;

/// <summary>A line or a set of points, with its name for the legend.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points, Pen Pen);

/// <summary>The usual figures of one pair of axes.</summary>
internal static class Chart
{
    private const double Height = 320;

    /// <summary>Series with a legend of their distinct names. One without a name is a guide, and is left out of the data.</summary>
    public static Figure Lines(
        string name,
        string title,
        string caption,
        Axis x,
        Axis y,
        IReadOnlyList<Series> series,
        double width = Svg.Half
    )
    {
        var svg = new Svg(width, Height);
        var panel = new Panel(svg, new Box(62, 30, width - 78, Height - 76), x, y);
        foreach (var each in series)
            panel.Series(each.Points, each.Pen);
        var named = series.Where(each => each.Name != "").ToList();
        if (named.DistinctBy(each => each.Name).ToList() is { Count: > 1 } keys)
            svg.Legend(62, 13, keys.Select(key => (key.Name, key.Pen with { Faint = false })));
        return new Figure(
            name,
            title,
            caption,
            svg,
            Csv.Text(
                $"series,line,{Csv.Name(x.Title)},{Csv.Name(y.Title)}",
                named.SelectMany(
                    (each, line) => each.Points.Select(point => new object?[] { each.Name, line + 1, point.X, point.Y })
                )
            )
        );
    }

    /// <summary>Pictures side by side, each with its own colour bar. Values go row by row, the lowest first.</summary>
    public static Figure Pictures(
        string name,
        string title,
        string caption,
        Axis x,
        Axis y,
        int columns,
        IReadOnlyList<(string Heading, double[] Values, ColourMap Colours, Axis Scale)> pictures
    )
    {
        var svg = new Svg(pictures.Count == 1 ? Svg.Half : Svg.Wide, pictures.Count > 2 ? 250 : Height);
        var (room, height) = (svg.Width / pictures.Count, (pictures.Count > 2 ? 250 : Height) - 76);
        foreach (var (index, (heading, values, colours, scale)) in pictures.Index())
        {
            var panel = new Panel(svg, new Box(index * room + 52, 30, room - 140, height), x, y);
            panel.Heading(heading);
            panel.Picture(values, columns, colours, scale);
            colours.DrawBar(svg, new Box(panel.Box.Right + 8, 30, 10, height), scale);
        }

        return new Figure(
            name,
            title,
            caption,
            svg,
            Csv.Text(
                "picture,row,column,value",
                pictures.SelectMany(picture =>
                    picture.Values.Select(
                        (value, at) =>
                            new object?[] { picture.Heading, at / columns, at % columns, Math.Round(value, 4) }
                    )
                )
            )
        );
    }

    public static Figure? Scalp(
        string name,
        string title,
        string caption,
        IReadOnlyList<(string Electrode, double Value)> values,
        ColourMap colours,
        Axis scale
    ) =>
        ScalpMap.Draw(values, colours, scale) is { } svg
            ? new Figure(
                name,
                title,
                caption,
                svg,
                Csv.Text(
                    $"electrode,{Csv.Name(scale.Title)}",
                    values.Select(value => new object?[] { value.Electrode, value.Value })
                )
            )
            : null;

    /// <summary>A scale that is even about zero and holds every value.</summary>
    public static Axis Even(string title, IEnumerable<double> values) =>
        Axis.Around(title, values.SelectMany(value => new[] { value, -value }), 4);
}
