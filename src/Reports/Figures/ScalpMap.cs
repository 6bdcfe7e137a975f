using System.Numerics;
using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Figures;

/// <summary>What was measured at one electrode.</summary>
internal readonly record struct ElectrodeValue(string Electrode, double Value);

/// <summary>
/// A head with a coloured disc at each electrode, for a value such as an accuracy that has no meaning between them.
/// </summary>
internal static class ScalpMap
{
    private const double Height = 372;
    private const double CentreX = 182;
    private const double CentreY = 196;
    private const double HeadRadius = 164;

    private const double MinDiscRadius = 8;
    private const double MaxDiscRadius = 20;

    /// <summary>Draws the electrodes whose positions are known. Null where none is.</summary>
    public static Figure? Create(
        string name,
        string title,
        string caption,
        IReadOnlyList<ElectrodeValue> values,
        ColourMap colours,
        Axis scale
    )
    {
        var placed = values.Where(value => Head.HasPlaceFor(value.Electrode)).ToList();
        if (placed.Count == 0)
            return null;

        var svg = new Svg(Svg.HalfWidth, Height);
        var head = new Head(CentreX, CentreY, HeadRadius, placed.Select(value => value.Electrode));
        head.Draw(svg);
        head.LabelSides(svg);
        DrawDiscs(svg, head, placed, colours, scale);
        ColourBar.Draw(svg, left: 362, top: 76, height: 240, colours, scale);

        var rows = values.Select(value => new object?[] { value.Electrode, value.Value });
        return new Figure(name, title, caption, svg, Csv.Text($"electrode,{Csv.ColumnName(scale.Title)}", rows));
    }

    private static void DrawDiscs(Svg svg, Head head, List<ElectrodeValue> values, ColourMap colours, Axis scale)
    {
        var gap = SmallestGap(values.ConvertAll(value => Head.Project(value.Electrode)));
        var radius = Math.Clamp(head.PixelsPerRadian * gap * 0.5, MinDiscRadius, MaxDiscRadius);
        var fontSize = Math.Min(12, radius * 0.85);
        foreach (var (electrode, value) in values)
        {
            var (x, y) = head.PixelOf(electrode);
            var onScale = scale.Position(value);
            svg.Circle(x, y, radius, colours.ColourAt(onScale), Palette.Frame);
            svg.Text(x, y, electrode, colour: colours.TextColourAt(onScale), size: fontSize);
        }
    }

    /// <summary>The distance between the two closest discs, in radians. A lone disc has one radian of room.</summary>
    private static double SmallestGap(List<Vector2> places)
    {
        var distances = places.SelectMany(first => places.Select(second => Vector2.Distance(first, second)));
        return distances.Where(distance => distance > 0).DefaultIfEmpty(1).Min();
    }
}
