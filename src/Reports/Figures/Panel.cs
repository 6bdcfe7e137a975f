using AdhdEeg.Evaluation.Metrics;

namespace AdhdEeg.Reports.Figures;

/// <summary>A pair of axes in a drawing. Its methods take positions in the data's own units.</summary>
internal sealed class Panel
{
    /// <summary>The height of a chart that has one row of panels.</summary>
    public const double ChartHeight = 320;

    /// <summary>The room above a panel, for a legend or a heading.</summary>
    public const double TopMargin = 30;

    /// <summary>The room below a panel, for its tick labels and title.</summary>
    public const double BottomMargin = 46;

    private const double LeftMargin = 62;
    private const double RightMargin = 16;
    private const double TickLength = 4;

    /// <summary>The room that a tick's label has at least, which no number exceeds.</summary>
    private const double NarrowestLabel = 90;

    private readonly Svg _svg;
    private readonly Axis _x;
    private readonly Axis _y;

    /// <summary>Draws the grid and the frame in <paramref name="box"/>, and the ticks and titles outside it.</summary>
    public Panel(Svg svg, Box box, Axis x, Axis y)
    {
        _svg = svg;
        _x = x;
        _y = y;
        Box = box;

        DrawXTicks();
        DrawYTicks();
        svg.Frame(box);
        DrawTitles();
    }

    public Box Box { get; }

    /// <summary>The one panel of a drawing, which takes all of it but the margins.</summary>
    public static Panel Filling(Svg svg, Axis x, Axis y)
    {
        var width = svg.Width - (LeftMargin + RightMargin);
        var height = svg.Height - (TopMargin + BottomMargin);
        return new Panel(svg, new Box(LeftMargin, TopMargin, width, height), x, y);
    }

    /// <summary>The pixel across the drawing for a value of the x axis.</summary>
    public double X(double value) => Box.Left + _x.Position(value) * Box.Width;

    /// <summary>The pixel down the drawing for a value of the y axis.</summary>
    public double Y(double value) => Box.Bottom - _y.Position(value) * Box.Height;

    public void Heading(string text) => _svg.Text(Box.MiddleX, Box.Top - 12, text, bold: true);

    public void Legend(IEnumerable<(string Label, Pen Pen)> entries) => _svg.Legend(Box.Left, Box.Top - 17, entries);

    /// <summary>The pen's line through the points, and its mark on each.</summary>
    public void Series(IReadOnlyList<(double X, double Y)> points, Pen pen)
    {
        if (pen.Width > 0)
            _svg.Path(points.Select(point => (X(point.X), Y(point.Y))), pen);
        if (pen.Mark == Mark.None)
            return;
        var radius = pen.Faint ? 2 : 3.5;
        foreach (var (x, y) in points)
            Point(x, y, pen, radius);
    }

    /// <summary>Shades the area between the intervals' ends.</summary>
    public void Band(IReadOnlyList<(double X, Interval Range)> intervals, string colour)
    {
        var upper = intervals.Select(each => (X(each.X), Y(each.Range.High)));
        var lower = intervals.Select(each => (X(each.X), Y(each.Range.Low)));
        _svg.Shade(upper.Concat(lower.Reverse()), colour);
    }

    public void ErrorBar(double x, Interval range, string colour)
    {
        const double capHalfWidth = 4;
        var pen = new Pen(colour);
        _svg.Line(X(x), Y(range.Low), X(x), Y(range.High), pen);
        _svg.Line(X(x) - capHalfWidth, Y(range.Low), X(x) + capHalfWidth, Y(range.Low), pen);
        _svg.Line(X(x) - capHalfWidth, Y(range.High), X(x) + capHalfWidth, Y(range.High), pen);
    }

    public void Point(double x, double y, Pen pen, double radius, string? tooltip = null) =>
        _svg.Point(X(x), Y(y), pen, radius, tooltip);

    public void VerticalLine(double x, Pen pen) => _svg.Line(X(x), Box.Top, X(x), Box.Bottom, pen);

    public void HorizontalLine(double y, Pen pen) => _svg.Line(Box.Left, Y(y), Box.Right, Y(y), pen);

    /// <summary>Fills the panel with a grid of values, coloured by their place on <paramref name="scale"/>.</summary>
    /// <param name="values">Row by row, from the bottom one up.</param>
    public void Heatmap(IReadOnlyList<double> values, int columns, ColourMap colours, Axis scale)
    {
        var rows = values.Count / columns;
        var levels = new byte[values.Count];
        for (var index = 0; index < values.Count; index++)
        {
            var (rowFromBottom, column) = Math.DivRem(index, columns);
            var rowFromTop = rows - 1 - rowFromBottom;
            levels[rowFromTop * columns + column] = ColourMap.Level(scale.Position(values[index]));
        }

        _svg.Picture(Box, Png.Encode(levels, columns, colours));
        _svg.Frame(Box);
    }

    private void DrawXTicks()
    {
        foreach (var (value, label) in _x.Ticks)
        {
            VerticalLine(value, Palette.Grid);
            _svg.Line(X(value), Box.Bottom, X(value), Box.Bottom + TickLength, Palette.Frame);
            foreach (var (index, line) in XLabelLines(label).Index())
                _svg.Label(X(value), Box.Bottom + 14 + index * 13, line);
        }
    }

    /// <summary>A long name, such as a class's, is broken so that it stays clear of its neighbours.</summary>
    private List<string> XLabelLines(string label) =>
        Svg.Wrap(label, Math.Max(NarrowestLabel, Box.Width / _x.Ticks.Count));

    private void DrawYTicks()
    {
        foreach (var (value, label) in _y.Ticks)
        {
            HorizontalLine(value, Palette.Grid);
            _svg.Line(Box.Left - TickLength, Y(value), Box.Left, Y(value), Palette.Frame);
            if (label != "")
                _svg.Label(Box.Left - 7, Y(value), label, Anchor.End);
        }
    }

    private void DrawTitles()
    {
        if (_x.Title != "")
            _svg.Text(Box.MiddleX, Box.Bottom + 34, _x.Title);
        if (_y.Title == "")
            return;

        // Wide tick labels must not push the title off the drawing.
        const double leftmost = 9;
        var besideLabels = Box.Left - 20 - _y.LabelWidth;
        var lines = Svg.Wrap(_y.Title, Box.Height + TopMargin + BottomMargin);
        var first = Math.Max(leftmost, besideLabels - (lines.Count - 1) * Svg.LineHeight);
        foreach (var (index, line) in lines.Index())
            _svg.VerticalText(first + index * Svg.LineHeight, Box.MiddleY, line);
    }
}
