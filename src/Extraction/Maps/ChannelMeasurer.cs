using System.Diagnostics;
using AdhdEeg.Signal.Features;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Maps;

/// <summary>
/// Computes named features of each electrode of a segment. The costly ones are computed only if one of them is asked
/// for.
/// </summary>
public sealed class ChannelMeasurer(ChannelFeatureSettings settings, IReadOnlyList<string> names, int samples)
{
    private readonly FractalFeatures _fractal = new(samples, settings.HiguchiSteps);
    private readonly RecurrenceFeatures? _recurrence = names.Any(NeedsRecurrences)
        ? new(samples, settings.EntropyOrder, settings.EntropyTolerance)
        : null;

    /// <summary>Writes the values as [feature, electrode].</summary>
    public void Measure(ReadOnlySpan<float> segment, Span<float> values)
    {
        var electrodes = segment.Length / samples;
        for (var electrode = 0; electrode < electrodes; electrode++)
        {
            var signal = segment.Slice(electrode * samples, samples);
            var time = TimeFeatures.Of(signal);
            var recurrences = _recurrence?.Measure(signal, Embedding.For(signal, settings.Dimension)) ?? default;
            for (var feature = 0; feature < names.Count; feature++)
            {
                values[feature * electrodes + electrode] = names[feature] switch
                {
                    "activity" => time.Activity,
                    "mobility" => time.Mobility,
                    "complexity" => time.Complexity,
                    "peak-to-peak" => time.PeakToPeak,
                    "skewness" => time.Skewness,
                    "kurtosis" => time.Kurtosis,
                    "lyapunov" => recurrences.Lyapunov,
                    "correlation-dimension" => recurrences.CorrelationDimension,
                    "higuchi" => _fractal.Higuchi(signal),
                    "katz" => _fractal.Katz(signal),
                    "hurst" => _fractal.Hurst(signal),
                    "approximate-entropy" => recurrences.ApproximateEntropy,
                    var other => throw new UnreachableException($"The feature {other} has no implementation."),
                };
            }
        }
    }

    private static bool NeedsRecurrences(string name) =>
        name is "lyapunov" or "correlation-dimension" or "approximate-entropy";
}
