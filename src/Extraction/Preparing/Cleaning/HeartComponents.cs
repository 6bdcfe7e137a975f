using AdhdEeg.Signal.Features;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>
/// Tells the heart. It follows an ECG channel, or has sharp peaks at the regular intervals of a pulse.
/// </summary>
internal static class HeartComponents
{
    private const double LeastEcgCorrelation = 0.6;
    private const double PeakDeviations = 3.5;
    private const double ShortestBeatSeconds = 0.3;
    private const double LongestBeatSeconds = 1.3;

    /// <summary>A child's pulse varies by up to about this share with each breath.</summary>
    private const double BeatTolerance = 0.25;

    /// <summary>Beats that are that regular must fill this share of the time.</summary>
    private const double LeastRegularShare = 0.7;

    public static bool Matches(Component component, IReadOnlyList<float[]> ecg) =>
        component.CorrelationWith(ecg) >= LeastEcgCorrelation
        || HasPulse(component.Source, component.RateHz)
        || HasPulse(Array.ConvertAll(component.Source, sample => -sample), component.RateHz);

    private static bool HasPulse(float[] source, double rateHz)
    {
        var (median, deviation) = Peaks.Background(source);
        var peaks = Peaks.Find(source, median + PeakDeviations * deviation, (int)(ShortestBeatSeconds * rateHz));
        var beats = peaks.Zip(peaks.Skip(1), (first, next) => (next - first) / rateHz).ToList();
        var usual = beats.Median();
        var regularSeconds = beats.Where(beat => Math.Abs(beat - usual) <= BeatTolerance * usual).Sum();
        return usual <= LongestBeatSeconds && regularSeconds >= LeastRegularShare * source.Length / rateHz;
    }
}
