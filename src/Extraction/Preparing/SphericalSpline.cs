using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>
/// Interpolation on the scalp by spherical splines of order 4 (Perrin, Pernier, Bertrand and Echallier, 1989).
/// </summary>
public sealed class SphericalSpline
{
    private const int Terms = 50;
    private const double Smoothing = 1e-5;

    /// <summary>(2n + 1) / (n (n + 1))^4, from n = 1.</summary>
    private static readonly double[] Coefficients =
    [
        .. Enumerable.Range(1, Terms).Select(n => (2 * n + 1) / Math.Pow(n * (n + 1.0), 4)),
    ];

    private readonly IReadOnlyList<Vector3> _known;
    private readonly LU<double> _system;

    /// <param name="known">The positions of the electrodes that have values, on the unit sphere.</param>
    public SphericalSpline(IReadOnlyList<Vector3> known)
    {
        // The last row and column make the weights sum to 1.
        var last = known.Count;
        var system = Matrix<double>.Build.Dense(last + 1, last + 1);
        for (var row = 0; row < last; row++)
        {
            for (var column = 0; column < last; column++)
                system[row, column] = Kernel(Vector3.Dot(known[row], known[column]));
            system[row, row] += Smoothing;
            system[row, last] = 1;
            system[last, row] = 1;
        }

        _known = known;
        _system = system.LU();
    }

    /// <summary>The weight of each known electrode in the value at <paramref name="target"/>.</summary>
    public double[] Weights(Vector3 target)
    {
        double[] toTarget = [.. _known.Select(position => Kernel(Vector3.Dot(position, target))), 1];
        return [.. _system.Solve(CreateVector.Dense(toTarget)).Take(_known.Count)];
    }

    /// <summary>The sum of each coefficient times its Legendre polynomial P_n, over 4π.</summary>
    private static double Kernel(double cosine)
    {
        var sum = 0.0;
        var previous = 1.0;
        var current = cosine;
        for (var n = 1; n <= Terms; n++)
        {
            sum += Coefficients[n - 1] * current;

            // Bonnet's recursion gives P_(n + 1).
            var next = ((2 * n + 1) * cosine * current - n * previous) / (n + 1);
            previous = current;
            current = next;
        }

        return sum / (4 * Math.PI);
    }
}
