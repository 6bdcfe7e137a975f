namespace AdhdEeg.Reports.Figures;

/// <summary>An estimate with its interval, and the text that states both.</summary>
internal sealed record IntervalRow(string Label, double Value, double Low, double High, string Text, Pen Pen);

/// <summary>Estimates one under another, against a line to compare them with.</summary>
internal static class IntervalChart
{
    private const double RowHeight = 28;

    public static Svg Draw(IReadOnlyList<IntervalRow> rows, Axis scale, double reference, string referenceLabel)
    {
        var names = Axis.Of([.. rows.Select(row => Shorten(row.Label))], downwards: true);
        var (left, right) = (names.LabelWidth + 12, rows.Max(row => Svg.WidthOf(row.Text)) + 24);
        var svg = new Svg(Svg.Wide, rows.Count * RowHeight + 72);
        var panel = new Panel(
            svg,
            new Box(left, 24, Svg.Wide - left - right, rows.Count * RowHeight),
            scale,
            names.Bare
        );
        panel.Vertical(reference, Palette.Reference);
        svg.Text(panel.X(reference), 12, referenceLabel, colour: Palette.Grey, size: 12);
        foreach (var (index, row) in rows.Index())
        {
            var bold = row.Pen == Palette.Main;
            svg.Text(left - 10, panel.Y(index), names.Ticks[index].Label, Anchor.End, bold: bold);
            panel.Series([(row.Low, index), (row.High, index)], row.Pen with { Mark = Mark.None });
            panel.Point(row.Value, index, row.Pen, 5);
            svg.Text(panel.Box.Right + 14, panel.Y(index), row.Text, Anchor.Start, bold: bold);
        }

        return svg;
    }

    private static string Shorten(string label) => label.Length > 52 ? label[..51] + "…" : label;
}
