namespace AdhdEeg.Reports.Figures;

/// <summary>A pair of axes in a drawing. It takes positions in the data's own units.</summary>
internal sealed class Panel
{
    private readonly Svg _svg;
    private readonly Axis _x;
    private readonly Axis _y;

    /// <summary>Draws the grid, the frame, and the axes outside <paramref name="box"/>.</summary>
    public Panel(Svg svg, Box box, Axis x, Axis y)
    {
        (_svg, Box, _x, _y) = (svg, box, x, y);
        foreach (var (value, label) in x.Ticks)
        {
            svg.Line(X(value), box.Top, X(value), box.Bottom, Palette.Grid);
            svg.Line(X(value), box.Bottom, X(value), box.Bottom + 4, Palette.Frame);
            if (label != "")
                svg.Text(X(value), box.Bottom + 14, label, colour: Palette.Grey, size: 12);
        }

        foreach (var (value, label) in y.Ticks)
        {
            svg.Line(box.Left, Y(value), box.Right, Y(value), Palette.Grid);
            svg.Line(box.Left - 4, Y(value), box.Left, Y(value), Palette.Frame);
            if (label != "")
                svg.Text(box.Left - 7, Y(value), label, Anchor.End, Palette.Grey, 12);
        }

        svg.Rect(box, "none", Palette.Frame);
        if (x.Title != "")
            svg.Text(box.MiddleX, box.Bottom + 34, x.Title);
        if (y.Title != "")
            svg.UprightText(Math.Max(9, box.Left - 20 - y.LabelWidth), box.MiddleY, y.Title);
    }

    public Box Box { get; }

    public double X(double value) => Box.Left + _x.Position(value) * Box.Width;

    public double Y(double value) => Box.Bottom - _y.Position(value) * Box.Height;

    public void Heading(string text) => _svg.Text(Box.MiddleX, Box.Top - 12, text, bold: true);

    /// <summary>The pen's line through the points, and its mark on each.</summary>
    public void Series(IReadOnlyList<(double X, double Y)> points, Pen pen)
    {
        if (pen.Width > 0)
            _svg.Path(points.Select(point => (X(point.X), Y(point.Y))), pen);
        if (pen.Mark == Mark.None)
            return;
        foreach (var (x, y) in points)
            _svg.Point(X(x), Y(y), pen, pen.Faint ? 2 : 3.5);
    }

    public void Point(double x, double y, Pen pen, double radius = 4, string? tip = null) =>
        _svg.Point(X(x), Y(y), pen, radius, tip);

    public void Vertical(double x, Pen pen) => _svg.Line(X(x), Box.Top, X(x), Box.Bottom, pen);

    public void Horizontal(double y, Pen pen) => _svg.Line(Box.Left, Y(y), Box.Right, Y(y), pen);

    /// <summary>Fills the panel with rows of values, the lowest row first, coloured by their place on <paramref name="scale"/>.</summary>
    public void Picture(IReadOnlyList<double> values, int width, ColourMap colours, Axis scale)
    {
        var (levels, rows) = (new byte[values.Count], values.Count / width);
        for (var at = 0; at < levels.Length; at++)
            levels[(rows - 1 - at / width) * width + at % width] = ColourMap.Level(scale.Position(values[at]));
        _svg.Picture(Box, Png.Encode(levels, width, colours));
        _svg.Rect(Box, "none", Palette.Frame);
    }
}
