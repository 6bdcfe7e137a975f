using System.Numerics;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Figures;

/// <summary>What was measured at one electrode.</summary>
internal readonly record struct ElectrodeValue(string Electrode, double Value);

/// <summary>
/// A head from above, with a coloured disc at each electrode. Nothing is interpolated, as nothing was measured
/// between them.
/// </summary>
internal static class ScalpMap
{
    private const double Height = 372;
    private const double CentreX = 182;
    private const double CentreY = 196;
    private const double HeadRadius = 164;

    /// <summary>How far from the centre the outermost discs lie, which keeps them inside the head.</summary>
    private const double OuterRingRadius = HeadRadius - 24;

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
        List<Disc> discs = [];
        foreach (var (electrode, value) in values)
        {
            if (Montage.Position(electrode) is { } position)
                discs.Add(new Disc(electrode, value, Project(position)));
        }

        if (discs.Count == 0)
            return null;

        var svg = new Svg(Svg.HalfWidth, Height);
        DrawHead(svg);
        DrawDiscs(svg, discs, colours, scale);
        ColourBar.Draw(svg, left: 362, top: 76, height: 240, colours, scale);

        var rows = values.Select(value => new object?[] { value.Electrode, value.Value });
        return new Figure(name, title, caption, svg, Csv.Text($"electrode,{Csv.ColumnName(scale.Title)}", rows));
    }

    /// <summary>
    /// The azimuthal equidistant projection: a point's distance from the centre is its angle from the top of the head.
    /// </summary>
    private static Vector2 Project(Vector3 position)
    {
        var fromAbove = new Vector2(position.X, position.Y);
        var isAtTop = fromAbove.Length() < 1e-6;
        if (isAtTop)
            return Vector2.Zero;
        var angleFromTop = MathF.Acos(Math.Clamp(position.Z, -1, 1));
        return Vector2.Normalize(fromAbove) * angleFromTop;
    }

    private static void DrawDiscs(Svg svg, List<Disc> discs, ColourMap colours, Axis scale)
    {
        // The outer ring is the head's equator, unless an electrode lies lower still.
        var widestAngle = Math.Max(Math.PI / 2, discs.Max(disc => disc.Place.Length()));
        var pixelsPerRadian = OuterRingRadius / widestAngle;
        var radius = Math.Clamp(pixelsPerRadian * SmallestGap(discs) * 0.5, MinDiscRadius, MaxDiscRadius);
        var fontSize = Math.Min(12, radius * 0.85);
        foreach (var disc in discs)
        {
            var x = CentreX + pixelsPerRadian * disc.Place.X;
            var y = CentreY - pixelsPerRadian * disc.Place.Y;
            var onScale = scale.Position(disc.Value);
            svg.Circle(x, y, radius, colours.ColourAt(onScale), Palette.Frame);
            svg.Text(x, y, disc.Electrode, colour: colours.TextColourAt(onScale), size: fontSize);
        }
    }

    /// <summary>The distance between the two closest discs, in radians. A lone disc has one radian of room.</summary>
    private static double SmallestGap(List<Disc> discs)
    {
        var distances = discs.SelectMany(first => discs.Select(second => Vector2.Distance(first.Place, second.Place)));
        return distances.Where(distance => distance > 0).DefaultIfEmpty(1).Min();
    }

    private static void DrawHead(Svg svg)
    {
        const double top = CentreY - HeadRadius;
        const double earOffset = HeadRadius - 12;
        const double earRadius = 26;
        var outline = new Pen(Palette.Grey, Width: 1.5);

        // The head is filled and drawn last, so that it hides the inner parts of the nose and the ears.
        (double X, double Y)[] nose = [(CentreX - 18, top + 2), (CentreX, top - 20), (CentreX + 18, top + 2)];
        svg.Path(nose, outline);
        svg.Circle(CentreX - earOffset, CentreY, earRadius, Palette.White, outline);
        svg.Circle(CentreX + earOffset, CentreY, earRadius, Palette.White, outline);
        svg.Circle(CentreX, CentreY, HeadRadius, Palette.White, outline);

        const double labelOffset = 148;
        svg.Label(CentreX - labelOffset, top + 20, "Left");
        svg.Label(CentreX + labelOffset, top + 20, "Right");
    }

    /// <summary>An electrode's value and its place in radians, with x to the right and y towards the nose.</summary>
    private readonly record struct Disc(string Electrode, double Value, Vector2 Place);
}
