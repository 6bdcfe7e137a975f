using static System.FormattableString;

namespace AdhdEeg.Studies;

/// <summary>The values that are decided once for a whole cohort. They complete <c>[prepare]</c>.</summary>
/// <param name="RateHz">The one rate, or null where each recording keeps its own.</param>
/// <param name="MainsHz">The frequency to notch, or null for none.</param>
/// <param name="Electrodes">The scalp channels, by name, in the order that every array has them.</param>
public sealed record Preparation(double? RateHz, double? MainsHz, IReadOnlyList<string> Electrodes)
{
    public string Describe()
    {
        var rate = RateHz is null ? "Native rates" : Invariant($"{RateHz:G6} Hz");
        var notch = MainsHz is null ? "no notch" : Invariant($"notch at {MainsHz} Hz");
        return $"{rate}, {notch}, {Electrodes.Count} electrodes: {string.Join(' ', Electrodes)}";
    }
}
