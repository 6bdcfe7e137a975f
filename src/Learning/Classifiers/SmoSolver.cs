namespace AdhdEeg.Learning.Classifiers;

/// <summary>Sequential minimal optimisation of an SVM's dual, choosing pairs by second-order gain (Fan, Chen and Lin, 2005).</summary>
internal sealed class SmoSolver(LabelledRows training, double c, Func<int, int, float> kernel)
{
    private const double Tolerance = 1e-3;
    private const long CacheBytes = 256 << 20;

    private readonly int _count = training.Rows.Count;

    /// <summary>y α, which lies between 0 and y C.</summary>
    private readonly double[] _signed = new double[training.Rows.Count];

    /// <summary>y less the decision value without its intercept.</summary>
    private readonly double[] _residuals = [.. training.IsAdhd.Select(adhd => adhd ? 1.0 : -1.0)];

    private readonly double[] _diagonal =
    [
        .. Enumerable.Range(0, training.Rows.Count).Select(row => (double)kernel(row, row)),
    ];
    private readonly Dictionary<int, (float[] Row, long Used)> _cache = [];
    private long _clock;

    public double Intercept { get; private set; }

    /// <summary>Each training example's decision value, times its sign.</summary>
    public double[] Margins =>
        [.. _residuals.Select((residual, row) => 1 + (training.IsAdhd[row] ? 1 : -1) * (Intercept - residual))];

    public double SignedWeight(int row) => _signed[row];

    public void Solve(CancellationToken cancellation)
    {
        for (var step = 0L; step < 1000L * _count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (up, highest, lowest) = Extremes();
            Intercept = (highest + lowest) / 2;
            if (highest - lowest < Tolerance)
                return;
            var upRow = KernelRow(up, cancellation);
            var down = Partner(up, upRow, highest);
            var downRow = KernelRow(down, cancellation);
            var move = Math.Min(
                (highest - _residuals[down]) / Curvature(up, down, upRow),
                Math.Min(Upper(up) - _signed[up], _signed[down] - Lower(down))
            );
            (_signed[up], _signed[down]) = (
                Math.Min(Upper(up), _signed[up] + move),
                Math.Max(Lower(down), _signed[down] - move)
            );
            for (var row = 0; row < _count; row++)
                _residuals[row] -= move * (upRow[row] - downRow[row]);
        }
    }

    private double Curvature(int up, int down, float[] upRow) =>
        Math.Max(_diagonal[up] + _diagonal[down] - 2.0 * upRow[down], 1e-12);

    private double Upper(int row) => training.IsAdhd[row] ? c : 0;

    private double Lower(int row) => training.IsAdhd[row] ? 0 : -c;

    private (int Up, double Highest, double Lowest) Extremes()
    {
        var (up, highest, lowest) = (0, double.MinValue, double.MaxValue);
        for (var row = 0; row < _count; row++)
        {
            if (_signed[row] < Upper(row) && _residuals[row] > highest)
                (up, highest) = (row, _residuals[row]);
            if (_signed[row] > Lower(row))
                lowest = Math.Min(lowest, _residuals[row]);
        }

        return (up, highest, lowest);
    }

    private int Partner(int up, float[] upRow, double highest)
    {
        var (best, bestGain) = (0, -1.0);
        for (var row = 0; row < _count; row++)
        {
            var gap = highest - _residuals[row];
            if (
                _signed[row] > Lower(row)
                && gap > 0
                && gap * gap / Curvature(up, row, upRow) is var gain
                && gain > bestGain
            )
                (best, bestGain) = (row, gain);
        }

        return best;
    }

    /// <summary>The row that has gone unused longest makes room.</summary>
    private float[] KernelRow(int row, CancellationToken cancellation)
    {
        if (!_cache.TryGetValue(row, out var entry))
        {
            if (_cache.Count >= Math.Max(2, CacheBytes / sizeof(float) / _count))
                _cache.Remove(_cache.MinBy(pair => pair.Value.Used).Key);
            entry.Row = training.Rows.Map(other => kernel(row, other), cancellation);
        }

        _cache[row] = (entry.Row, ++_clock);
        return entry.Row;
    }
}
