using System.Collections.Concurrent;
using System.Numerics.Tensors;
using AdhdEeg.Extraction;
using AdhdEeg.Learning.Reading;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Learning.Signals;

/// <summary>
/// Divides a recording's signal by the median of its electrodes' deviations. Units and gain then have no effect, and
/// one electrode stays stronger than another.
/// </summary>
internal sealed class RecordingScale(Inputs inputs, PartReader reader, int samples) : IRowAdjustment<float>
{
    private readonly ConcurrentDictionary<int, float> _deviations = [];

    public void Apply(RowPlace first, Span<float> rows)
    {
        var deviation = _deviations.GetOrAdd(first.Recording, MedianDeviation);

        // It is zero only where most electrodes are flat.
        if (deviation > 0)
            TensorPrimitives.Divide(rows, deviation, rows);
    }

    /// <summary>An electrode's variance is the mean of its segments' variances.</summary>
    private float MedianDeviation(int recording)
    {
        var segments = inputs.SegmentsOf(recording);
        var variances = new double[inputs.Electrodes.Count];
        var signal = new float[variances.Length * samples];
        for (var segment = 0; segment < segments; segment++)
        {
            reader.Read<float>(SignalExtractor.Samples, recording, segment, 0, signal);
            for (var electrode = 0; electrode < variances.Length; electrode++)
            {
                double deviation = TensorPrimitives.StdDev<float>(signal.AsSpan(electrode * samples, samples));
                variances[electrode] += deviation * deviation / segments;
            }
        }

        return (float)variances.Select(Math.Sqrt).Median();
    }
}
