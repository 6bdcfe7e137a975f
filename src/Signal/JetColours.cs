namespace AdhdEeg.Signal;

/// <summary>
/// The jet colour map, from dark blue at level 0 to dark red at level 255, with Matplotlib's break points.
/// </summary>
public static class JetColours
{
    /// <summary>The number of levels.</summary>
    public const int Levels = 256;

    private static readonly (double At, double Value)[][] Ramps =
    [
        [(0, 0), (0.35, 0), (0.66, 1), (0.89, 1), (1, 0.5)],
        [(0, 0), (0.125, 0), (0.375, 1), (0.64, 1), (0.91, 0), (1, 0)],
        [(0, 0.5), (0.11, 1), (0.34, 1), (0.65, 0), (1, 0)],
    ];

    private static readonly float[] Intensities =
    [
        .. Enumerable.Range(0, Levels).SelectMany(level => Ramps.Select(ramp => Read(ramp, level / (Levels - 1.0)))),
    ];

    private static readonly byte[] Rounded = [.. Intensities.Select(value => (byte)MathF.Round(255 * value))];

    /// <summary>
    /// 256 x 3 intensities from 0 to 1: red, green and blue of a level are at <c>3 * level</c> and after.
    /// </summary>
    public static ReadOnlySpan<float> Table => Intensities;

    /// <summary><see cref="Table"/> scaled to 0-255, for image files.</summary>
    public static ReadOnlySpan<byte> Bytes => Rounded;

    private static float Read((double At, double Value)[] ramp, double position)
    {
        var next = Array.FindIndex(ramp, 1, point => point.At >= position);
        var (from, to) = (ramp[next - 1], ramp[next]);
        return (float)double.Lerp(from.Value, to.Value, (position - from.At) / (to.At - from.At));
    }
}
