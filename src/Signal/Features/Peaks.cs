using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Signal.Features;

/// <summary>Finds events, such as blinks and heartbeats, that stand out from a signal's background.</summary>
public static class Peaks
{
    /// <summary>A normal distribution's deviation, over its median absolute deviation.</summary>
    private const double NormalScale = 1.4826;

    /// <summary>
    /// The samples that are above <paramref name="height"/>, and the highest within <paramref name="distance"/> on
    /// either side. The first and the last sample are never peaks.
    /// </summary>
    public static List<int> Find(ReadOnlySpan<float> signal, double height, int distance)
    {
        var peaks = new List<int>();
        for (var at = 1; at < signal.Length - 1; at++)
        {
            if (signal[at] <= height || signal[at] <= signal[at - 1])
                continue;

            var first = Math.Max(0, at - distance);
            var around = signal[first..Math.Min(signal.Length, at + distance + 1)];
            if (first + TensorPrimitives.IndexOfMax(around) == at)
                peaks.Add(at);
        }

        return peaks;
    }

    /// <summary>
    /// The median, and the deviation that the median distance from it implies. Outliers sway neither.
    /// </summary>
    public static (double Median, double Deviation) Background(ReadOnlySpan<float> signal)
    {
        var values = signal.ToArray();
        var median = ArrayStatistics.MedianInplace(values);
        TensorPrimitives.Subtract<float>(values, median, values);
        TensorPrimitives.Abs<float>(values, values);
        return (median, NormalScale * ArrayStatistics.MedianInplace(values));
    }
}
