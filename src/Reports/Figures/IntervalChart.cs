namespace AdhdEeg.Reports.Figures;

/// <summary>An estimate with its interval.</summary>
/// <param name="Label">What was estimated, written to the left.</param>
/// <param name="Text">The estimate and the interval in words, written to the right.</param>
internal sealed record IntervalRow(string Label, double Value, double Low, double High, string Text, Pen Pen);

/// <summary>Estimates one under another, against a line to compare them with.</summary>
internal static class IntervalChart
{
    private const double RowHeight = 28;
    private const double TopMargin = 24;
    private const double BottomMargin = 48;
    private const double MaxLabelWidth = 300;

    /// <summary>Room for labels in bold or in capitals.</summary>
    private const double WideLetters = 1.15;

    public static Svg Draw(IReadOnlyList<IntervalRow> rows, Axis scale, double reference, string referenceLabel)
    {
        var labels = rows.Select(row => Svg.Wrap(row.Label, MaxLabelWidth)).ToList();
        var rowAxis = Axis.Categories([.. rows.Select(row => row.Label)], downwards: true);
        var leftMargin = labels.SelectMany(lines => lines).Max(Svg.TextWidth) * WideLetters + 12;
        var rightMargin = rows.Max(row => Svg.TextWidth(row.Text)) + 24;
        var rowHeight = Math.Max(RowHeight, labels.Max(lines => lines.Count) * Svg.LineHeight + 4);
        var box = new Box(leftMargin, TopMargin, Svg.FullWidth - leftMargin - rightMargin, rows.Count * rowHeight);

        // The rows' labels are written below, so that the main results can be bold.
        var svg = new Svg(Svg.FullWidth, box.Bottom + BottomMargin);
        var panel = new Panel(svg, box, scale, rowAxis.WithoutText());
        panel.VerticalLine(reference, Palette.Reference);
        svg.Label(panel.X(reference), TopMargin / 2, referenceLabel);
        foreach (var (index, row) in rows.Index())
        {
            var isMain = row.Pen == Palette.Main;
            svg.Lines(box.Left - 10, panel.Y(index), labels[index], Anchor.End, bold: isMain);
            panel.Series([(row.Low, index), (row.High, index)], row.Pen with { Mark = Mark.None });
            panel.Point(row.Value, index, row.Pen, radius: 5);
            svg.Text(box.Right + 14, panel.Y(index), row.Text, Anchor.Start, bold: isMain);
        }

        return svg;
    }
}
