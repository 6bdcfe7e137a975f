using AdhdEeg.Signal;

namespace AdhdEeg.Reports.Figures;

/// <summary>256 colours for the levels of a picture.</summary>
internal sealed class ColourMap
{
    private const int Levels = 256;
    private readonly byte[] _rgb;

    private ColourMap(byte[] rgb) => _rgb = rgb;

    /// <summary>From dark to light, for a magnitude. Its stops are those of viridis, whose lightness rises evenly.</summary>
    public static ColourMap Magnitude { get; } =
        Through(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);

    /// <summary>Blue below the middle and vermilion above it, for a difference.</summary>
    public static ColourMap Difference { get; } = Through(0x08406b, 0x4a9bcf, 0xf7f7f7, 0xeb9455, 0x8c3300);

    /// <summary>From white to navy, for a share that has text on it.</summary>
    public static ColourMap Share { get; } = Through(0xf6f9fc, 0x8fb4d6, 0x1f3a5f);

    /// <summary>The colours that the networks see. They mislead the eye, so only exports use them.</summary>
    public static ColourMap Jet { get; } = new(JetColours.Bytes.ToArray());

    public ReadOnlySpan<byte> Rgb => _rgb;

    /// <summary>The level of a position from 0 to 1. Positions beyond them take the ends.</summary>
    public static byte Level(double position) =>
        (byte)Math.Round(Math.Clamp(double.IsNaN(position) ? 0 : position, 0, 1) * (Levels - 1));

    public string At(double position) => "#" + Convert.ToHexStringLower(_rgb, 3 * Level(position), 3);

    /// <summary>The colour of text that can be read on <see cref="At"/>.</summary>
    public string InkAt(double position)
    {
        var at = 3 * Level(position);
        return 0.299 * _rgb[at] + 0.587 * _rgb[at + 1] + 0.114 * _rgb[at + 2] > 135 ? Palette.Ink : Palette.Paper;
    }

    /// <summary>Draws the map as an upright bar, with <paramref name="scale"/> to its right.</summary>
    public void DrawBar(Svg svg, Box box, Axis scale)
    {
        svg.Picture(box, Png.Encode([.. Enumerable.Range(0, Levels).Select(row => (byte)(Levels - 1 - row))], 1, this));
        svg.Rect(box, "none", Palette.Frame);
        foreach (var (value, label) in scale.Ticks)
        {
            var y = box.Bottom - scale.Position(value) * box.Height;
            svg.Line(box.Right, y, box.Right + 4, y, Palette.Frame);
            svg.Text(box.Right + 7, y, label, Anchor.Start, Palette.Grey, 12);
        }

        svg.UprightText(box.Right + 20 + scale.LabelWidth, box.MiddleY, scale.Title);
    }

    private static ColourMap Through(params int[] stops)
    {
        var rgb = new byte[3 * Levels];
        for (var at = 0; at < rgb.Length; at++)
        {
            var (place, shift) = (at / 3 * (stops.Length - 1.0) / (Levels - 1), 16 - 8 * (at % 3));
            var from = Math.Min((int)place, stops.Length - 2);
            rgb[at] = (byte)
                Math.Round(double.Lerp((stops[from] >> shift) & 0xff, (stops[from + 1] >> shift) & 0xff, place - from));
        }

        return new ColourMap(rgb);
    }
}
