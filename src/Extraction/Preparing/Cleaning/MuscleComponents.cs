using System.Numerics;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>
/// Tells muscle. The brain's power falls with frequency and a muscle's does not, and a muscle lies outside the skull,
/// so few electrodes see it.
/// </summary>
internal static class MuscleComponents
{
    private const int BandWidthHz = 15;
    private const int SlowFromHz = 5;

    /// <summary>
    /// The power at 25-40 Hz over that at 5-20 Hz. It is 1 for white noise, and a third for 1/f noise.
    /// </summary>
    private const double LeastFastRatio = 0.7;

    private const double LeastEmgCorrelation = 0.6;

    /// <summary>The cosine of 45 degrees.</summary>
    private const double NearPeakCosine = 0.7;

    private const double LeastShareNearPeak = 0.5;

    public static bool Matches(Component component, IReadOnlyList<float[]> emg)
    {
        var fast = component.Power(IcaStep.MuscleTopHz - BandWidthHz, IcaStep.MuscleTopHz);
        var slow = component.Power(SlowFromHz, SlowFromHz + BandWidthHz);
        if (fast < LeastFastRatio * slow)
            return false;

        return component.Map.Count == 0 || IsFocal(component) || component.CorrelationWith(emg) >= LeastEmgCorrelation;
    }

    private static bool IsFocal(Component component)
    {
        var peak = component.Map.MaxBy(each => Math.Abs(each.Weight)).Position;
        var nearPeak = component.Map.Where(each => Vector3.Dot(each.Position, peak) >= NearPeakCosine);
        var total = component.Map.Sum(each => each.Weight * each.Weight);
        return nearPeak.Sum(each => each.Weight * each.Weight) >= LeastShareNearPeak * total;
    }
}
