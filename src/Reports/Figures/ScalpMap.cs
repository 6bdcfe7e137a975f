using System.Numerics;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Reports.Figures;

/// <summary>A head from above, with a coloured disc at each electrode. Nothing is interpolated, as nothing was measured between them.</summary>
internal static class ScalpMap
{
    private const double Centre = 182;
    private const double Middle = 196;
    private const double HeadRadius = 164;

    /// <summary>Draws the electrodes that have a position. Null where none has.</summary>
    public static Svg? Draw(IReadOnlyList<(string Electrode, double Value)> values, ColourMap colours, Axis scale)
    {
        var placed = values
            .Where(value => Montage.Position(value.Electrode) is not null)
            .Select(value => (value.Electrode, value.Value, At: Flatten(Montage.Position(value.Electrode)!.Value)))
            .ToList();
        if (placed.Count == 0)
            return null;

        var zoom = (HeadRadius - 24) / Math.Max(Math.PI / 2, placed.Max(site => site.At.Length()));
        var nearest = placed
            .SelectMany(site => placed.Select(other => (double)Vector2.Distance(site.At, other.At)))
            .Where(distance => distance > 0)
            .DefaultIfEmpty(1)
            .Min();
        var radius = Math.Clamp(zoom * nearest * 0.5, 8, 20);
        var svg = new Svg(Svg.Half, 372);
        DrawHead(svg);
        foreach (var (electrode, value, at) in placed)
        {
            var (x, y, position) = (Centre + zoom * at.X, Middle - zoom * at.Y, scale.Position(value));
            svg.Circle(x, y, radius, colours.At(position), Palette.Frame);
            svg.Text(x, y, electrode, colour: colours.InkAt(position), size: Math.Min(12, radius * 0.85));
        }

        colours.DrawBar(svg, new Box(362, 76, 10, 240), scale);
        return svg;
    }

    /// <summary>The azimuthal equidistant projection: a point's distance from the centre is its angle from the vertex.</summary>
    private static Vector2 Flatten(Vector3 position)
    {
        var level = new Vector2(position.X, position.Y);
        return level.Length() < 1e-6
            ? Vector2.Zero
            : Vector2.Normalize(level) * MathF.Acos(Math.Clamp(position.Z, -1, 1));
    }

    private static void DrawHead(Svg svg)
    {
        var pen = new Pen(Palette.Grey, 1.5);
        svg.Path(
            [
                (Centre - 18, Middle - HeadRadius + 2),
                (Centre, Middle - HeadRadius - 20),
                (Centre + 18, Middle - HeadRadius + 2),
            ],
            pen
        );
        foreach (var side in (int[])[-1, 1])
            svg.Circle(Centre + side * (HeadRadius - 12), Middle, 26, Palette.Paper, pen);
        svg.Circle(Centre, Middle, HeadRadius, Palette.Paper, pen);
        svg.Text(34, 52, "Left", colour: Palette.Grey, size: 12);
        svg.Text(2 * Centre - 34, 52, "Right", colour: Palette.Grey, size: 12);
    }
}
