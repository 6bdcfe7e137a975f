using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Signal.Components;

/// <summary>
/// Minimises the loss of extended Infomax on white data: the mean of y²/2 + k log cosh y over the sources y = W x, less
/// log |det W|. The sign k is 1 for a source with heavy tails and -1 for one with light tails. Each step multiplies W
/// by I + E, where E comes from <see cref="SearchDirections"/>.
/// </summary>
internal sealed class Picard(TanhKernel kernel)
{
    /// <summary>The largest entry of the gradient at the end. Its sampling error is about fifty times this.</summary>
    private const double Tolerance = 1e-4;

    private const int MostIterations = 500;
    private const int MostHalvings = 10;

    /// <summary>
    /// After these the signs stay, since a source that is all but Gaussian could change its sign for ever.
    /// </summary>
    private const int IterationsWithFreeSigns = 200;

    private readonly SearchDirections _directions = new();
    private Point _point = null!;
    private int[] _signs = [];

    public Matrix<double> Unmixing => _point.Unmixing;

    /// <returns>Whether it came to rest before its limit of iterations.</returns>
    public bool Run(Matrix<double> start, CancellationToken cancellation)
    {
        _point = Visit(start);
        _signs = new int[start.RowCount];
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (iteration < IterationsWithFreeSigns && UpdateSigns())
                _directions.Forget();

            var gradient = Gradient(_point);
            if (gradient.Enumerate().Max(Math.Abs) < Tolerance)
                return true;

            if (TryStep(gradient))
                continue;

            // If even a fresh direction cannot lower the loss, what is left of it is rounding.
            if (!_directions.Forget())
                return true;
        }

        return false;
    }

    /// <summary>Takes the longest step among 1, 1/2, 1/4 and so on that lowers the loss.</summary>
    private bool TryStep(Matrix<double> gradient)
    {
        var step = _directions.Next(gradient, Curvatures(_point));
        var loss = Loss(_point);
        for (var halving = 0; halving < MostHalvings; halving++, step /= 2)
        {
            var next = Visit(Unmixing + step * Unmixing);
            if (Loss(next) < loss)
            {
                _directions.Remember(step, gradientChange: Gradient(next) - gradient);
                _point = next;
                return true;
            }
        }

        return false;
    }

    /// <summary>The rule of Lee, Girolami and Sejnowski (1999). It returns whether any sign changed.</summary>
    private bool UpdateSigns()
    {
        var moments = _point.Moments;
        var changed = false;
        for (var source = 0; source < _signs.Length; source++)
        {
            var ifGaussian = moments.Slopes[source] * _point.Covariance[source, source];
            var sign = ifGaussian >= moments.TanhBySource[source, source] ? 1 : -1;
            changed |= sign != _signs[source];
            _signs[source] = sign;
        }

        return changed;
    }

    private double Loss(Point point)
    {
        var loss = point.Covariance.Trace() / 2 - point.LogDeterminant;
        for (var source = 0; source < _signs.Length; source++)
            loss += _signs[source] * point.Moments.LogCosh[source];
        return loss;
    }

    /// <summary>The mean of (y + k tanh y) y', less the identity.</summary>
    private Matrix<double> Gradient(Point point) =>
        point.Moments.TanhBySource.MapIndexed(
            (row, column, mean) => point.Covariance.At(row, column) + _signs[row] * mean - (row == column ? 1 : 0),
            Zeros.Include
        );

    /// <summary>The mean of (1 + k tanh' y) for the row's source, times the square of the column's.</summary>
    private Matrix<double> Curvatures(Point point) =>
        point.Moments.SlopeBySquare.MapIndexed(
            (row, column, mean) => point.Covariance.At(column, column) + _signs[row] * mean,
            Zeros.Include
        );

    private Point Visit(Matrix<double> unmixing)
    {
        // The kernel works in single precision. The other terms of the loss must be those of the very same matrix.
        var rounded = unmixing.Map(weight => (double)(float)weight);
        var logDeterminant = rounded.LU().U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot)));
        return new Point(rounded, rounded.TransposeAndMultiply(rounded), logDeterminant, kernel.Measure(rounded));
    }

    /// <param name="Unmixing">W.</param>
    /// <param name="Covariance">That of the sources, which is W W' since the data is white.</param>
    /// <param name="LogDeterminant">log |det W|.</param>
    /// <param name="Moments">Those of the sources.</param>
    private sealed record Point(
        Matrix<double> Unmixing,
        Matrix<double> Covariance,
        double LogDeterminant,
        TanhMoments Moments
    );
}
