using System.Numerics;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Reports.Figures;

/// <summary>
/// A head from above, with the nose at the top. A point's distance from the centre is its angle from the top of the
/// head: the azimuthal equidistant projection.
/// </summary>
internal sealed class Head
{
    /// <summary>
    /// How far out the lowest electrodes lie, as a share of the radius. That keeps their marks inside.
    /// </summary>
    private const double OuterRing = 140.0 / 164;

    private static readonly Pen Outline = new(Palette.Grey, Width: 1.5);

    private readonly double _x;
    private readonly double _y;
    private readonly double _radius;

    /// <param name="electrodes">
    /// Those that must fit. The outer ring is the equator, unless one lies lower still.
    /// </param>
    public Head(double x, double y, double radius, IEnumerable<string> electrodes)
    {
        _x = x;
        _y = y;
        _radius = radius;
        PixelsPerRadian = radius / EdgeAngle(electrodes);
    }

    public double PixelsPerRadian { get; }

    /// <summary>The square that the head fills, without its nose and ears.</summary>
    public Box Bounds => new(_x - _radius, _y - _radius, 2 * _radius, 2 * _radius);

    public static bool HasPlaceFor(string electrode) => Montage.Position(electrode) is not null;

    /// <summary>The angle from the top of the head that its outline stands for.</summary>
    public static double EdgeAngle(IEnumerable<string> electrodes)
    {
        var angles = electrodes.Where(HasPlaceFor).Select(electrode => (double)Project(electrode).Length());
        return angles.Append(Math.PI / 2).Max() / OuterRing;
    }

    /// <summary>An electrode's place in radians, with x to the right and y towards the nose.</summary>
    public static Vector2 Project(string electrode)
    {
        var position = Montage.Position(electrode)!.Value;
        var fromAbove = new Vector2(position.X, position.Y);
        var isAtTop = fromAbove.Length() < 1e-6;
        if (isAtTop)
            return Vector2.Zero;
        var angleFromTop = MathF.Acos(Math.Clamp(position.Z, -1, 1));
        return Vector2.Normalize(fromAbove) * angleFromTop;
    }

    /// <summary>The point of the unit sphere that has this place.</summary>
    public static Vector3 Unproject(Vector2 place)
    {
        var angleFromTop = place.Length();
        var fromAbove = angleFromTop > 0 ? place / angleFromTop * MathF.Sin(angleFromTop) : Vector2.Zero;
        return new Vector3(fromAbove, MathF.Cos(angleFromTop));
    }

    /// <summary>An electrode's pixel in the drawing.</summary>
    public (double X, double Y) PixelOf(string electrode)
    {
        var place = Project(electrode);
        return (_x + PixelsPerRadian * place.X, _y - PixelsPerRadian * place.Y);
    }

    /// <summary>The head is filled and drawn last, so that it hides the inner parts of the nose and the ears.</summary>
    public void Draw(Svg svg)
    {
        var top = _y - _radius;
        var noseHalfWidth = 0.11 * _radius;
        var noseBase = top + 0.012 * _radius;
        svg.Path(
            [(_x - noseHalfWidth, noseBase), (_x, top - 0.122 * _radius), (_x + noseHalfWidth, noseBase)],
            Outline
        );

        var earOffset = 0.927 * _radius;
        var earRadius = 0.159 * _radius;
        svg.Circle(_x - earOffset, _y, earRadius, Palette.White, Outline);
        svg.Circle(_x + earOffset, _y, earRadius, Palette.White, Outline);
        svg.Circle(_x, _y, _radius, Palette.White, Outline);
    }

    /// <summary>Draws the outline again, over a picture that has covered it.</summary>
    public void DrawOutline(Svg svg) => svg.Circle(_x, _y, _radius, fill: "none", Outline);

    public void LabelSides(Svg svg)
    {
        var offset = 0.9 * _radius;
        var y = _y - 0.878 * _radius;
        svg.Label(_x - offset, y, "Left");
        svg.Label(_x + offset, y, "Right");
    }
}
