using System.Numerics;

namespace AdhdEeg.Signal.Filters;

/// <summary>
/// Butterworth filters by the bilinear transform, with the response of <c>scipy.signal.butter</c>. Analogue frequencies
/// are prewarped to tan(πf / rate), so that s = (z - 1) / (z + 1).
/// </summary>
public static class Butterworth
{
    /// <summary>A band-pass of <paramref name="order"/> sections, 3 dB down at both edges.</summary>
    public static Biquad[] BandPass(int order, double lowHz, double highHz, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lowHz, highHz);
        var (low, high) = (Prewarp(lowHz, rateHz), Prewarp(highHz, rateHz));
        var width = high - low;
        var centreSquared = low * high;
        var sections = new List<Biquad>();
        foreach (var pole in ConjugatePoles(order))
        {
            // s -> (s² + centre²) / (width s) turns each pole into two.
            var half = pole * width / 2;
            var root = Complex.Sqrt(half * half - centreSquared);
            foreach (var moved in (Complex[])[half + root, half - root])
                sections.Add(Bilinear(0, width, 0, -2 * moved.Real, moved.Magnitude * moved.Magnitude));
        }

        if (int.IsOddInteger(order))
            sections.Add(Bilinear(0, width, 0, width, centreSquared));
        return [.. sections];
    }

    /// <summary>A low-pass, 3 dB down at <paramref name="edgeHz"/>.</summary>
    public static Biquad[] LowPass(int order, double edgeHz, double rateHz)
    {
        var edge = Prewarp(edgeHz, rateHz);
        var sections = ConjugatePoles(order)
            .Select(pole => Bilinear(0, 0, edge * edge, -2 * pole.Real * edge, edge * edge));
        return int.IsEvenInteger(order) ? [.. sections] : [.. sections, FirstOrder(edge, edge, edge)];
    }

    /// <summary>A high-pass, 3 dB down at <paramref name="edgeHz"/>.</summary>
    public static Biquad[] HighPass(int order, double edgeHz, double rateHz)
    {
        var edge = Prewarp(edgeHz, rateHz);
        var sections = ConjugatePoles(order).Select(pole => Bilinear(1, 0, 0, -2 * pole.Real * edge, edge * edge));
        return int.IsEvenInteger(order) ? [.. sections] : [.. sections, FirstOrder(1, -1, edge)];
    }

    /// <summary>One of each conjugate pair of the prototype's poles. An odd order has one more pole, at -1.</summary>
    private static IEnumerable<Complex> ConjugatePoles(int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        return Enumerable
            .Range(0, order / 2)
            .Select(k => Complex.FromPolarCoordinates(1, Math.PI * (2 * k + 1 + order) / (2 * order)));
    }

    private static double Prewarp(double frequencyHz, double rateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frequencyHz);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frequencyHz, rateHz / 2);
        return Math.Tan(Math.PI * frequencyHz / rateHz);
    }

    /// <summary>The digital form of (n2 s² + n1 s + n0) / (s² + d1 s + d0).</summary>
    private static Biquad Bilinear(double n2, double n1, double n0, double d1, double d0)
    {
        var scale = 1 / (1 + d1 + d0);
        return new(
            (n2 + n1 + n0) * scale,
            2 * (n0 - n2) * scale,
            (n2 - n1 + n0) * scale,
            2 * (d0 - 1) * scale,
            (1 - d1 + d0) * scale
        );
    }

    private static Biquad FirstOrder(double b0, double b1, double edge) =>
        new(b0 / (1 + edge), b1 / (1 + edge), 0, (edge - 1) / (1 + edge), 0);
}
