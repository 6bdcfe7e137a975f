using System.Numerics;
using System.Numerics.Tensors;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Reports.Figures;

/// <summary>One map of a <see cref="ScalpField"/>.</summary>
/// <param name="Values">A finite value for each of the field's electrodes.</param>
internal sealed record Topography(string Heading, double[] Values)
{
    /// <summary>The indexes of the electrodes to mark as significant.</summary>
    public IReadOnlySet<int> Marked { get; init; } = new HashSet<int>();
}

/// <summary>Draws maps of the scalp that are interpolated between electrodes by spherical splines.</summary>
internal sealed class ScalpField
{
    private const int PicturePixels = 96;
    private const byte ClearLevel = 0;

    /// <summary>The scalp is left blank further than this from every electrode, in radians.</summary>
    private const double Reach = 0.62;

    private const int HeadsInARow = 5;
    private const double SlotWidth = 160;
    private const double SlotHeight = 200;
    private const double SmallRadius = 68;

    private readonly IReadOnlyList<string> _electrodes;

    /// <summary>For each pixel, the weight of each electrode, or null where it is blank.</summary>
    private readonly double[]?[] _weights = new double[PicturePixels * PicturePixels][];

    /// <param name="electrodes">One or more, all of which have a place on a <see cref="Head"/>.</param>
    public ScalpField(IReadOnlyList<string> electrodes)
    {
        _electrodes = electrodes;
        var positions = electrodes.Select(electrode => Montage.Position(electrode)!.Value).ToList();
        var spline = new SphericalSpline(positions);
        var edge = (float)Head.EdgeAngle(electrodes);
        for (var pixel = 0; pixel < _weights.Length; pixel++)
        {
            var (row, column) = Math.DivRem(pixel, PicturePixels);
            var place = edge * new Vector2((2 * column + 1f) / PicturePixels - 1, 1 - (2 * row + 1f) / PicturePixels);
            var target = Head.Unproject(place);
            var isNearAny = positions.Exists(position => Vector3.Dot(position, target) > Math.Cos(Reach));
            if (place.Length() <= edge && isNearAny)
                _weights[pixel] = spline.Weights(target);
        }
    }

    /// <summary>Small maps in rows, with one colour bar for all.</summary>
    public Svg DrawRows(IReadOnlyList<Topography> maps, ColourMap colours, Axis scale)
    {
        var rows = (maps.Count + HeadsInARow - 1) / HeadsInARow;
        var svg = new Svg(Svg.FullWidth, rows * SlotHeight);
        foreach (var (index, map) in maps.Index())
        {
            var (row, column) = Math.DivRem(index, HeadsInARow);
            var x = (column + 0.5) * SlotWidth;
            var top = row * SlotHeight;
            svg.Lines(x, top + 24, Svg.Wrap(map.Heading, SlotWidth - 6), bold: true);
            Draw(svg, new Head(x, top + 122, SmallRadius, _electrodes), map, colours, scale);
        }

        ColourBar.Draw(
            svg,
            left: Math.Min(maps.Count, HeadsInARow) * SlotWidth + 14,
            top: 30,
            height: 156,
            colours,
            scale
        );
        return svg;
    }

    /// <summary>One large map, with the electrodes' names.</summary>
    public Svg DrawLarge(Topography map, ColourMap colours, Axis scale)
    {
        const int MostNamed = 35;

        var svg = new Svg(Svg.HalfWidth, height: 372);
        var head = new Head(x: 182, y: 196, radius: 164, _electrodes);
        Draw(svg, head, map, colours, scale);
        head.LabelSides(svg);
        foreach (var (electrode, value) in _electrodes.Count <= MostNamed ? _electrodes.Zip(map.Values) : [])
        {
            var (x, y) = head.PixelOf(electrode);
            svg.Text(x, y + 11, electrode, colour: colours.TextColourAt(scale.Position(value)), size: 10.5);
        }

        ColourBar.Draw(svg, left: 362, top: 76, height: 240, colours, scale);
        return svg;
    }

    private void Draw(Svg svg, Head head, Topography map, ColourMap colours, Axis scale)
    {
        var lowest = map.Values.Min();
        var highest = map.Values.Max();
        byte LevelOf(double[]? weights)
        {
            if (weights is null)
                return ClearLevel;

            // A spline overshoots where electrodes are few, which would show more than was measured anywhere.
            var value = Math.Clamp(TensorPrimitives.Dot<double>(weights, map.Values), lowest, highest);
            return Math.Max((byte)(ClearLevel + 1), ColourMap.Level(scale.Position(value)));
        }

        head.Draw(svg);
        svg.Picture(
            head.Bounds,
            Png.Encode(Array.ConvertAll(_weights, LevelOf), PicturePixels, colours, zeroIsClear: true)
        );
        head.DrawOutline(svg);
        foreach (var (index, electrode) in _electrodes.Index())
        {
            var (x, y) = head.PixelOf(electrode);
            var isMarked = map.Marked.Contains(index);
            var pen = new Pen(Palette.Black, Width: 0, isMarked ? Mark.Ring : Mark.Dot);
            svg.Point(
                x,
                y,
                pen,
                radius: isMarked ? 4.5 : 1.8,
                tooltip: $"{electrode}: {Wording.Fixed(map.Values[index], 2)}"
            );
        }
    }
}
