using System.Numerics.Tensors;

namespace AdhdEeg.Signal.Spectra;

/// <summary>Discrete prolate spheroidal sequences: the eigenvectors of a tridiagonal matrix (Slepian, 1978).</summary>
public static class Slepian
{
    /// <summary>
    /// The first <paramref name="count"/> tapers, each of unit energy and with the signs of
    /// <c>scipy.signal.windows.dpss</c>.
    /// </summary>
    public static double[][] Tapers(int length, double timeBandwidth, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, length);
        double[] diagonal =
        [
            .. Enumerable
                .Range(0, length)
                .Select(i => Math.Pow((length - 1 - 2.0 * i) / 2, 2) * double.CosPi(2 * timeBandwidth / length)),
        ];
        double[] beside = [.. Enumerable.Range(0, length).Select(i => i * (length - i) / 2.0)];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(order =>
                {
                    var pivots = Pivots(diagonal, beside, Eigenvalue(diagonal, beside, order));
                    double[] taper = [.. Enumerable.Range(0, length).Select(i => Math.Exp(-4.0 * i / length))];
                    for (var step = 0; step < 4; step++)
                    {
                        Solve(pivots, beside, taper);
                        TensorPrimitives.Divide<double>(taper, TensorPrimitives.Norm<double>(taper), taper);
                    }

                    var lead =
                        order % 2 == 0 ? taper.Sum() : taper.FirstOrDefault(value => value * value > 1.0 / length);
                    return Array.ConvertAll(taper, value => lead < 0 ? -value : value);
                }),
        ];
    }

    /// <summary>By Sturm's theorem, as many pivots are positive as eigenvalues lie above the shift.</summary>
    private static double Eigenvalue(double[] diagonal, double[] beside, int order)
    {
        var (low, high) = (-Math.Pow(diagonal.Length, 2), Math.Pow(diagonal.Length, 2));
        for (var halving = 0; halving < 48; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) =
                Pivots(diagonal, beside, middle).Count(pivot => pivot > 0) > order ? (middle, high) : (low, middle);
        }

        return high;
    }

    private static double[] Pivots(double[] diagonal, double[] beside, double shift)
    {
        var pivots = new double[diagonal.Length];
        for (var i = 0; i < pivots.Length; i++)
            pivots[i] = diagonal[i] - shift - (i == 0 ? 0 : beside[i] * beside[i] / pivots[i - 1])
                is not 0
                    and var pivot
                ? pivot
                : 1e-30;
        return pivots;
    }

    /// <summary>One step of inverse iteration, in place.</summary>
    private static void Solve(double[] pivots, double[] beside, double[] vector)
    {
        for (var i = 1; i < vector.Length; i++)
            vector[i] -= beside[i] / pivots[i - 1] * vector[i - 1];
        for (var i = vector.Length - 1; i >= 0; i--)
            vector[i] = (vector[i] - (i + 1 < vector.Length ? beside[i + 1] * vector[i + 1] : 0)) / pivots[i];
    }
}
