namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>One of the usual bands of the EEG. It includes its lower edge, and not its upper one.</summary>
internal sealed record FrequencyBand(string Name, int FromHz, int ToHz)
{
    public static IReadOnlyList<FrequencyBand> Usual { get; } =
    [new("Delta", 1, 4), new("Theta", 4, 8), new("Alpha", 8, 13), new("Beta", 13, 30), new("Gamma", 30, 45)];

    public string Label => $"{Name}, {FromHz}–{ToHz} Hz";

    public bool Holds(double hertz) => hertz >= FromHz && hertz < ToHz;
}
