using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace AdhdEeg.Recordings.Quality;

/// <summary>One channel's running mean, spread and extremes, fed a window at a time.</summary>
internal sealed class ChannelLevels
{
    private long _count;
    private long _constant;
    private long _atMin;
    private long _atMax;
    private double _squares;
    private double _windowSquares;
    private double _min = double.PositiveInfinity;
    private double _max = double.NegativeInfinity;

    public long NonFinite { get; private set; }

    public double Mean { get; private set; }

    public double Sd => Math.Sqrt(_squares / Math.Max(_count, 1));

    /// <summary>The deviation about each window's own mean, which slow drift does not inflate.</summary>
    public double LocalSd => Math.Sqrt(_windowSquares / Math.Max(_count, 1));

    /// <summary>The share of samples that lie in windows with a single value.</summary>
    public double ConstantShare => _count == 0 ? 1 : (double)_constant / _count;

    /// <summary>How many samples equal the lowest or the highest one.</summary>
    public long AtLimits => _atMin + _atMax;

    /// <summary>
    /// Takes in a window and subtracts its mean in place. A constant or damaged window becomes zeros.
    /// </summary>
    /// <returns>The sum of the squares of what is left in <paramref name="window"/>.</returns>
    public double Add(Span<double> window)
    {
        var (min, max) = (TensorPrimitives.Min<double>(window), TensorPrimitives.Max<double>(window));
        if (!IsUsable(min) || !IsUsable(max))
            return AddUsablePart(window);

        CountLimits(window, min, max);
        var mean = min == max ? min : TensorPrimitives.Sum<double>(window) / window.Length;
        TensorPrimitives.Subtract(window, mean, window);
        var squares = TensorPrimitives.SumOfSquares<double>(window);
        if (min == max)
            _constant += window.Length;

        // Merging centred sums (Chan, Golub and LeVeque) stays exact under a large offset, which a sum of raw squares
        // does not.
        var step = mean - Mean;
        var share = (double)window.Length / (_count + window.Length);
        _squares += squares + step * step * _count * share;
        _windowSquares += squares;
        Mean += step * share;
        _count += window.Length;
        return squares;
    }

    /// <summary>Later stages work in single precision, where anything larger is infinite.</summary>
    private static bool IsUsable(double sample) => Math.Abs(sample) <= float.MaxValue;

    private double AddUsablePart(Span<double> window)
    {
        var kept = 0;
        foreach (var sample in window)
            if (IsUsable(sample))
                window[kept++] = sample;
        NonFinite += window.Length - kept;
        if (kept > 0)
            Add(window[..kept]);
        window.Clear();
        return 0;
    }

    private void CountLimits(ReadOnlySpan<double> window, double min, double max)
    {
        if (min < _min)
        {
            _min = min;
            _atMin = 0;
        }

        if (max > _max)
        {
            _max = max;
            _atMax = 0;
        }

        if (min == _min)
            _atMin += Count(window, min);
        if (max == _max)
            _atMax += Count(window, max);
    }

    // Counting is vectorised for integers only.
    private static int Count(ReadOnlySpan<double> window, double value) =>
        MemoryMarshal.Cast<double, long>(window).Count(BitConverter.DoubleToInt64Bits(value));
}
