using System.Text.Json.Serialization;
using static System.FormattableString;

namespace AdhdEeg.Studies;

/// <summary>The values that are decided once for a whole cohort. They complete <c>[prepare]</c>.</summary>
/// <param name="RateHz">The one rate, or null where each recording keeps its own.</param>
/// <param name="MainsHz">The frequency to notch, or null for none.</param>
/// <param name="Electrodes">The scalp channels, by name, in the order that every array has them.</param>
public sealed record Preparation(double? RateHz, double? MainsHz, IReadOnlyList<string> Electrodes)
{
    /// <summary>A second frequency to notch, where the cohort was recorded under two mains.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SecondMainsHz { get; init; }

    /// <summary>Every frequency that is notched.</summary>
    public IReadOnlyList<double> NotchesHz() => [.. new[] { MainsHz, SecondMainsHz }.OfType<double>()];

    /// <summary>Such as "50 Hz and 60 Hz".</summary>
    public string DescribeNotches() => Prose.List(NotchesHz().Select(hertz => Invariant($"{hertz} Hz")));

    public string Describe()
    {
        var rate = RateHz is null ? "Native rates" : Invariant($"{RateHz:G6} Hz");
        var notch = MainsHz is null ? "no notch" : $"notch at {DescribeNotches()}";
        return $"{rate}, {notch}, {Electrodes.Count} electrodes: {string.Join(' ', Electrodes)}";
    }
}
