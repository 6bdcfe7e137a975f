namespace AdhdEeg.Reports.Figures;

/// <summary>The key to a coloured figure: a vertical strip of its colours, with their values to the right.</summary>
internal static class ColourBar
{
    private const double Width = 10;
    private const double TickLength = 4;

    public static void Draw(Svg svg, double left, double top, double height, ColourMap colours, Axis scale)
    {
        var highestFirst = new byte[ColourMap.Levels];
        for (var row = 0; row < highestFirst.Length; row++)
            highestFirst[row] = (byte)(ColourMap.Levels - 1 - row);

        var box = new Box(left, top, Width, height);
        svg.Picture(box, Png.Encode(highestFirst, width: 1, colours));
        svg.Frame(box);
        foreach (var (value, label) in scale.Ticks)
        {
            var y = box.Bottom - scale.Position(value) * box.Height;
            svg.Line(box.Right, y, box.Right + TickLength, y, Palette.Frame);
            svg.Label(box.Right + 7, y, label, Anchor.Start);
        }

        svg.VerticalText(box.Right + 20 + scale.LabelWidth, box.MiddleY, scale.Title);
    }
}
