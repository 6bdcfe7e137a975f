namespace AdhdEeg.Learning.Classifiers;

/// <summary>
/// Sequential minimal optimisation of an SVM's dual (Fan, Chen and Lin, 2005). Each step moves one example's signed
/// weight up and another's down by as much. Below, y is 1 for ADHD and -1 for a control.
/// </summary>
/// <param name="c">The largest weight that an example may have.</param>
/// <param name="kernel">The kernel between two training examples, by their indexes.</param>
internal sealed class SmoSolver(LabelledRows training, double c, Func<int, int, float> kernel)
{
    private const double Tolerance = 1e-3;
    private const long MaxStepsPerExample = 1000;
    private const double MinCurvature = 1e-12;

    private readonly int _count = training.Rows.Count;
    private readonly KernelCache _cache = new(training.Rows, kernel);

    /// <summary>y α, which lies between 0 and y C.</summary>
    private readonly double[] _signedWeights = new double[training.Rows.Count];

    /// <summary>y less the decision value without its intercept.</summary>
    private readonly double[] _residuals = Array.ConvertAll(training.IsAdhd, adhd => adhd ? 1.0 : -1.0);

    /// <summary>Each example's kernel with itself.</summary>
    private readonly double[] _diagonal = Diagonal(training.Rows.Count, kernel);

    public double Intercept { get; private set; }

    public double SignedWeight(int row) => _signedWeights[row];

    /// <summary>Each training example's decision value, times y.</summary>
    public double[] Margins()
    {
        var margins = new double[_count];
        for (var row = 0; row < _count; row++)
        {
            var y = training.IsAdhd[row] ? 1 : -1;
            margins[row] = 1 + y * (Intercept - _residuals[row]);
        }

        return margins;
    }

    public void Solve(CancellationToken cancellation)
    {
        for (var step = 0L; step < MaxStepsPerExample * _count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (up, highest, lowest) = Extremes();
            Intercept = (highest + lowest) / 2;
            if (highest - lowest < Tolerance)
                return;

            var upKernels = _cache.Row(up, cancellation);
            var down = BestPartner(up, upKernels, highest);
            var downKernels = _cache.Row(down, cancellation);

            var bestMove = (highest - _residuals[down]) / Curvature(up, down, upKernels);
            var room = Math.Min(UpperBound(up) - _signedWeights[up], _signedWeights[down] - LowerBound(down));
            var move = Math.Min(bestMove, room);
            _signedWeights[up] = Math.Min(UpperBound(up), _signedWeights[up] + move);
            _signedWeights[down] = Math.Max(LowerBound(down), _signedWeights[down] - move);
            for (var row = 0; row < _count; row++)
                _residuals[row] -= move * (upKernels[row] - downKernels[row]);
        }
    }

    private static double[] Diagonal(int count, Func<int, int, float> kernel) =>
        [.. Enumerable.Range(0, count).Select(row => (double)kernel(row, row))];

    private double Curvature(int up, int down, float[] upKernels) =>
        Math.Max(_diagonal[up] + _diagonal[down] - 2.0 * upKernels[down], MinCurvature);

    private double UpperBound(int row) => training.IsAdhd[row] ? c : 0;

    private double LowerBound(int row) => training.IsAdhd[row] ? 0 : -c;

    /// <summary>
    /// The example with the highest residual among those that can rise, that residual, and the lowest among those
    /// that can fall. At the optimum the two meet.
    /// </summary>
    private (int Up, double Highest, double Lowest) Extremes()
    {
        var up = 0;
        var highest = double.MinValue;
        var lowest = double.MaxValue;
        for (var row = 0; row < _count; row++)
        {
            if (_signedWeights[row] < UpperBound(row) && _residuals[row] > highest)
            {
                up = row;
                highest = _residuals[row];
            }

            if (_signedWeights[row] > LowerBound(row))
                lowest = Math.Min(lowest, _residuals[row]);
        }

        return (up, highest, lowest);
    }

    /// <summary>Of the examples that can fall, the one that gains most with the rising one, to second order.</summary>
    private int BestPartner(int up, float[] upKernels, double highest)
    {
        var best = 0;
        var bestGain = -1.0;
        for (var row = 0; row < _count; row++)
        {
            var gap = highest - _residuals[row];
            var isCandidate = _signedWeights[row] > LowerBound(row) && gap > 0;
            if (!isCandidate)
                continue;

            var gain = gap * gap / Curvature(up, row, upKernels);
            if (gain > bestGain)
            {
                best = row;
                bestGain = gain;
            }
        }

        return best;
    }
}
