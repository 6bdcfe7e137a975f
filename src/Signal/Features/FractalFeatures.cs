using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AdhdEeg.Signal.Features;

/// <summary>
/// Measures of how rough signals of one length are. A flat signal gives NaN. One thread uses an instance at a time.
/// </summary>
public sealed class FractalFeatures
{
    private const int ShortestWindow = 16;

    private readonly float[][] _higuchiWeights;
    private readonly float[] _work;

    /// <summary>
    /// Prepares for signals of <paramref name="length"/> samples, and for Higuchi's steps from 1 to
    /// <paramref name="higuchiSteps"/>.
    /// </summary>
    public FractalFeatures(int length, int higuchiSteps = 10)
    {
        _work = new float[length];

        // The mean of the k curves of step k is one weighted sum, since each difference belongs to one curve, of a
        // known length.
        _higuchiWeights =
        [
            .. Enumerable
                .Range(1, Math.Min(higuchiSteps, (length - 1) / 2))
                .Select(step =>
                    Enumerable
                        .Range(0, length - step)
                        .Select(i => (float)((length - 1) / ((length - i % step - 1) / step * Math.Pow(step, 3))))
                        .ToArray()
                ),
        ];
    }

    /// <summary>Higuchi's (1988) dimension: how fast the curve's length falls as its step grows.</summary>
    public float Higuchi(ReadOnlySpan<float> signal)
    {
        var fit = default(LineFit);
        for (var step = 1; step <= _higuchiWeights.Length; step++)
            fit.Add(-Math.Log(step), Math.Log(TensorPrimitives.Dot(Rises(signal, step), _higuchiWeights[step - 1])));
        return fit.Slope;
    }

    /// <summary>
    /// Katz's (1988) dimension, log(L / a) / log(d / a): L is the sum of the rises, a their mean, and d the farthest
    /// value from the first.
    /// </summary>
    public float Katz(ReadOnlySpan<float> signal)
    {
        var farthest = Math.Max(TensorPrimitives.Max(signal) - signal[0], signal[0] - TensorPrimitives.Min(signal));
        return (float)(Math.Log(signal.Length - 1) / Math.Log(farthest / TensorPrimitives.Average(Rises(signal, 1))));
    }

    /// <summary>
    /// Hurst's exponent by the rescaled range, over windows of the whole length, half of it and so on down to 16
    /// samples. Short windows bias it upwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Hurst(ReadOnlySpan<float> signal)
    {
        var fit = default(LineFit);
        for (var window = _work.Length; window >= ShortestWindow; window /= 2)
        {
            var sum = 0.0;
            var count = 0;
            for (var start = 0; start + window <= signal.Length; start += window)
            {
                var piece = signal.Slice(start, window);
                if (TensorPrimitives.Min(piece) == TensorPrimitives.Max(piece))
                    continue;
                float mean = TensorPrimitives.Average(piece);
                float walk = 0;
                float least = 0;
                float most = 0;
                float squares = 0;
                foreach (var sample in piece)
                {
                    walk += sample - mean;
                    least = float.MinNative(least, walk);
                    most = float.MaxNative(most, walk);
                    squares = squares + (sample - mean) * (sample - mean);
                }

                sum = sum + (most - least) / Math.Sqrt(squares / window);
                count++;
            }

            if (count > 0)
                fit.Add(Math.Log(window), Math.Log(sum / count));
        }

        return fit.Slope;
    }

    private ReadOnlySpan<float> Rises(ReadOnlySpan<float> signal, int step)
    {
        var rises = _work.AsSpan(step);
        TensorPrimitives.Subtract(signal[step..], signal[..^step], rises);
        TensorPrimitives.Abs<float>(rises, rises);
        return rises;
    }
}
