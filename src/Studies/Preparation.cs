using static System.FormattableString;

namespace AdhdEeg.Studies;

/// <summary>The values that are decided once for a whole cohort. They complete the study's <c>[prepare]</c> section.</summary>
/// <param name="RateHz">The one rate, or null where each recording keeps its own.</param>
/// <param name="MainsHz">The frequency to notch, or null for none.</param>
/// <param name="Electrodes">The scalp channels, by name, in the order that every array has them.</param>
public sealed record Preparation(double? RateHz, double? MainsHz, IReadOnlyList<string> Electrodes)
{
    public string Describe() =>
        (RateHz is { } rate ? Invariant($"{rate:G6} Hz") : "Native rates")
        + (MainsHz is { } mains ? Invariant($", notch at {mains} Hz") : ", no notch")
        + $", {Electrodes.Count} electrodes: {string.Join(' ', Electrodes)}";
}
