using AdhdEeg.Signal;

namespace AdhdEeg.Reports.Figures;

/// <summary>A colour for each of the 256 levels of a picture.</summary>
internal sealed class ColourMap
{
    public const int Levels = 256;

    private const int BytesPerColour = 3;

    /// <summary>The brightness, from 0 to 255, above which dark text reads better than white.</summary>
    private const double LightBackground = 135;

    private readonly byte[] _rgb;

    private ColourMap(byte[] rgb) => _rgb = rgb;

    /// <summary>From dark to light, for a magnitude. Its stops are viridis's, whose lightness rises evenly.</summary>
    public static ColourMap Magnitude { get; } =
        Interpolate(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);

    /// <summary>Blue below the middle and vermilion above it, for a difference.</summary>
    public static ColourMap Difference { get; } = Interpolate(0x08406b, 0x4a9bcf, 0xf7f7f7, 0xeb9455, 0x8c3300);

    /// <summary>From white to navy, for a share that has text on it.</summary>
    public static ColourMap Share { get; } = Interpolate(0xf6f9fc, 0x8fb4d6, 0x1f3a5f);

    /// <summary>The colours that the networks see. They mislead the eye, so only exports use them.</summary>
    public static ColourMap Jet { get; } = new(JetColours.Bytes.ToArray());

    /// <summary>Red, green and blue for each level in turn.</summary>
    public ReadOnlySpan<byte> Rgb => _rgb;

    /// <summary>The level of a position from 0 to 1. One beyond them takes that end, and NaN the lowest.</summary>
    public static byte Level(double position)
    {
        if (double.IsNaN(position))
            return 0;
        return (byte)Math.Round(Math.Clamp(position, 0, 1) * (Levels - 1));
    }

    /// <summary>The colour at a position from 0 to 1, such as "#440154".</summary>
    public string ColourAt(double position) => "#" + Convert.ToHexStringLower(RgbAt(position));

    /// <summary>The colour of text that can be read on <see cref="ColourAt"/>.</summary>
    public string TextColourAt(double position)
    {
        // Luma, as in ITU-R BT.601.
        var rgb = RgbAt(position);
        var brightness = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
        return brightness > LightBackground ? Palette.Black : Palette.White;
    }

    private ReadOnlySpan<byte> RgbAt(double position) => _rgb.AsSpan(BytesPerColour * Level(position), BytesPerColour);

    /// <summary>Blends linearly between evenly spaced colours, each written as 0xRRGGBB.</summary>
    private static ColourMap Interpolate(params int[] stops)
    {
        var rgb = new byte[BytesPerColour * Levels];
        for (var level = 0; level < Levels; level++)
        {
            var amongStops = level * (stops.Length - 1.0) / (Levels - 1);
            var stopBelow = Math.Min((int)amongStops, stops.Length - 2);
            for (var channel = 0; channel < BytesPerColour; channel++)
            {
                var from = Channel(stops[stopBelow], channel);
                var to = Channel(stops[stopBelow + 1], channel);
                rgb[BytesPerColour * level + channel] = (byte)Math.Round(double.Lerp(from, to, amongStops - stopBelow));
            }
        }

        return new ColourMap(rgb);
    }

    /// <summary>The red (0), green (1) or blue (2) of a colour.</summary>
    private static int Channel(int colour, int channel) => (colour >> (16 - 8 * channel)) & 0xff;
}
