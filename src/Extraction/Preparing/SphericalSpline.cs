using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// Interpolation on the scalp by spherical splines of order 4 (Perrin, Pernier, Bertrand and Echallier, 1989).
/// </summary>
internal static class SphericalSpline
{
    private const int Terms = 50;
    private const double Smoothing = 1e-5;

    /// <summary>
    /// The weight of each <paramref name="known"/> electrode in the value at <paramref name="target"/>.
    /// </summary>
    public static double[] Weights(IReadOnlyList<Vector3> known, Vector3 target)
    {
        // The last row and column make the weights sum to 1.
        var last = known.Count;
        var system = Matrix<double>.Build.Dense(last + 1, last + 1);
        var toTarget = CreateVector.Dense<double>(last + 1);
        for (var row = 0; row < last; row++)
        {
            for (var column = 0; column < last; column++)
                system[row, column] = Kernel(Vector3.Dot(known[row], known[column]));
            system[row, row] += Smoothing;
            system[row, last] = 1;
            system[last, row] = 1;
            toTarget[row] = Kernel(Vector3.Dot(known[row], target));
        }

        toTarget[last] = 1;
        return [.. system.Solve(toTarget).Take(known.Count)];
    }

    /// <summary>The sum of (2n + 1) / (n (n + 1))^4 times the Legendre polynomial P_n, over 4π.</summary>
    private static double Kernel(double cosine)
    {
        var sum = 0.0;
        var previous = 1.0;
        var current = cosine;
        for (var n = 1; n <= Terms; n++)
        {
            sum += (2 * n + 1) / Math.Pow(n * (n + 1.0), 4) * current;

            // Bonnet's recursion gives P_(n + 1).
            var next = ((2 * n + 1) * cosine * current - n * previous) / (n + 1);
            previous = current;
            current = next;
        }

        return sum / (4 * Math.PI);
    }
}
