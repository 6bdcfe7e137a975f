namespace AdhdEeg.Signal.Tests.Decompositions;

/// <summary>Sifting as the method states it, in double precision and with no tuning.</summary>
internal static class PlainEmd
{
    public static double[] FirstMode(double[] signal)
    {
        var mode = signal.ToArray();
        for (var sift = 0; sift < 100 && MeanEnvelope(mode) is { } mean; sift++)
        {
            mode = [.. mode.Zip(mean, (sample, offset) => sample - offset)];
            if (mean.Sum(value => value * value) < 0.1 * mode.Sum(value => value * value))
                break;
        }

        return mode;
    }

    private static double[]? MeanEnvelope(double[] x)
    {
        List<int> Peaks(int sign) =>
            [
                .. Enumerable
                    .Range(1, x.Length - 2)
                    .Where(i => sign * x[i] > sign * x[i - 1] && sign * x[i] > sign * x[i + 1]),
            ];
        List<int>[] inner = [Peaks(1), Peaks(-1)];
        if (inner.Any(kind => kind.Count < 2))
            return null;
        var last = x.Length - 1;
        var left = Mirror(x, inner);
        var right = Mirror(
            [.. Enumerable.Reverse(x)],
            [.. inner.Select(kind => kind.Select(i => last - i).Reverse().ToList())]
        );
        var splines = Enumerable
            .Range(0, 2)
            .Select(kind =>
                left[kind]
                    .Concat(inner[kind].Select(i => (Time: (double)i, Value: x[i])))
                    .Concat(right[kind].Select(knot => (Time: last - knot.Time, knot.Value)))
                    .ToList()
            )
            .Select(knots =>
                MathNet.Numerics.Interpolation.CubicSpline.InterpolateNatural(
                    knots.Select(knot => knot.Time),
                    knots.Select(knot => knot.Value)
                )
            )
            .ToList();
        return [.. x.Select((_, i) => splines.Average(spline => spline.Interpolate(i)))];
    }

    /// <summary>Two more knots of each kind before the start (Rilling, Flandrin and Gonçalves, 2003).</summary>
    private static List<(double Time, double Value)>[] Mirror(double[] x, List<int>[] inner)
    {
        var near = inner[0][0] < inner[1][0] ? 0 : 1;
        var beyond = near == 0 ? x[0] <= x[inner[1][0]] : x[0] >= x[inner[0][0]];
        List<(double Time, double Value)>[] About(int axis) =>
            [
                .. inner.Select(
                    (kind, index) =>
                        (beyond && index != near ? kind.Prepend(0) : kind.Where(i => i != axis))
                            .Take(2)
                            .Select(i => (2.0 * axis - i, x[i]))
                            .ToList()
                ),
            ];
        var knots = About(beyond ? 0 : inner[near][0]);
        return knots.All(kind => kind[^1].Time <= 0) ? knots : About(0);
    }
}
