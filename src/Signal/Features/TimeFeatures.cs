using System.Buffers;
using System.Numerics.Tensors;

namespace AdhdEeg.Signal.Features;

/// <summary>
/// Features of a signal's amplitude and slope, with differences taken from one sample to the next. One that a flat
/// signal leaves undefined is NaN.
/// </summary>
/// <param name="Activity">Hjorth's: the variance.</param>
/// <param name="Mobility">
/// Hjorth's: the deviation of the differences over that of the signal. It falls as the sample rate rises.
/// </param>
/// <param name="Complexity">Hjorth's: the mobility of the differences over that of the signal.</param>
/// <param name="PeakToPeak">The highest sample less the lowest.</param>
/// <param name="Skewness">The third standardised moment.</param>
/// <param name="Kurtosis">The fourth standardised moment, less 3.</param>
public readonly record struct TimeFeatures(
    float Activity,
    float Mobility,
    float Complexity,
    float PeakToPeak,
    float Skewness,
    float Kurtosis
)
{
    /// <summary>Measures a signal of three or more samples.</summary>
    public static TimeFeatures Of(ReadOnlySpan<float> signal)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(signal.Length, 3, nameof(signal));
        var range = TensorPrimitives.Max(signal) - TensorPrimitives.Min(signal);
        if (range == 0)
            return new TimeFeatures(0, float.NaN, float.NaN, 0, float.NaN, float.NaN);

        // Scaling by the range keeps the fourth powers within single precision, in any unit.
        var memory = ArrayPool<float>.Shared.Rent(2 * signal.Length);
        Span<float> centred = memory.AsSpan(0, signal.Length);
        Span<float> work = memory.AsSpan(signal.Length, signal.Length);
        TensorPrimitives.Subtract(signal, TensorPrimitives.Average(signal), centred);
        TensorPrimitives.Multiply(centred, 1 / range, centred);
        TensorPrimitives.Multiply(centred, centred, work);
        var second = TensorPrimitives.Average<float>(work);
        var third = TensorPrimitives.Dot<float>(work, centred) / signal.Length;
        var fourth = TensorPrimitives.SumOfSquares<float>(work) / signal.Length;
        TensorPrimitives.Subtract(centred[1..], centred[..^1], work);
        TensorPrimitives.Subtract(work[1..^1], work[..^2], centred);
        var slope = Variance(work[..^1]);
        var bend = Variance(centred[..^2]);
        ArrayPool<float>.Shared.Return(memory);

        var mobility = MathF.Sqrt(slope / second);
        return new TimeFeatures(
            second * range * range,
            mobility,
            MathF.Sqrt(bend / slope) / mobility,
            range,
            third / (second * MathF.Sqrt(second)),
            fourth / (second * second) - 3
        );
    }

    private static float Variance(ReadOnlySpan<float> values) =>
        Math.Max(
            0,
            TensorPrimitives.SumOfSquares(values) / values.Length - MathF.Pow(TensorPrimitives.Average(values), 2)
        );
}
