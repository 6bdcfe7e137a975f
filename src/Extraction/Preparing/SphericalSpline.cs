using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Interpolation on the scalp by spherical splines of order 4 (Perrin, Pernier, Bertrand and Echallier, 1989).</summary>
internal static class SphericalSpline
{
    private const int Terms = 50;
    private const double Smoothing = 1e-5;

    /// <summary>The weights of the <paramref name="known"/> electrodes whose sum is the value at <paramref name="target"/>.</summary>
    public static double[] Weights(IReadOnlyList<Vector3> known, Vector3 target)
    {
        var count = known.Count;
        var system = Matrix<double>.Build.Dense(count + 1, count + 1, (i, j) =>
            i == count || j == count
                ? (i == j ? 0 : 1)
                : Kernel(Vector3.Dot(known[i], known[j])) + (i == j ? Smoothing : 0)
        );
        var toTarget = CreateVector.Dense(count + 1, i => i == count ? 1 : Kernel(Vector3.Dot(known[i], target)));
        return [.. system.Solve(toTarget).Take(count)];
    }

    /// <summary>The sum of (2n + 1) / (n (n + 1))^4 times the Legendre polynomial P_n, over 4π.</summary>
    private static double Kernel(double cosine)
    {
        var (sum, previous, current) = (0.0, 1.0, cosine);
        for (var n = 1; n <= Terms; n++)
        {
            sum += (2 * n + 1) / Math.Pow(n * (n + 1.0), 4) * current;
            (previous, current) = (current, ((2 * n + 1) * cosine * current - n * previous) / (n + 1));
        }

        return sum / (4 * Math.PI);
    }
}
