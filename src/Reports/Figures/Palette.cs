using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Reports.Figures;

/// <summary>The shape of a data point.</summary>
internal enum Mark
{
    None,
    Dot,
    Diamond,
    Ring,
}

/// <summary>How a line or a point is drawn. A pen of no width draws only points.</summary>
internal sealed record Pen(
    string Colour,
    double Width = 1,
    Mark Mark = Mark.None,
    bool Dashed = false,
    bool Faint = false
);

/// <summary>Colours that stay apart under the common colour deficiencies. Each also differs in shape or dash, for grey print.</summary>
internal static class Palette
{
    public const string Paper = "#ffffff";
    public const string Ink = "#1c2430";
    public const string Grey = "#5d6775";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Navy = "#1f3a5f";

    public static Pen Frame { get; } = new("#98a1ad");

    public static Pen Grid { get; } = new("#e8ebef");

    /// <summary>A line to compare with, such as chance or the threshold.</summary>
    public static Pen Reference { get; } = new(Grey, Dashed: true);

    public static Pen Main { get; } = new(Navy, 2, Mark.Dot);

    public static Pen Second { get; } = new(Grey, 1.5, Mark.Diamond);

    /// <summary>A score that leaks, and so must not be taken for a result.</summary>
    public static Pen Leaky { get; } = new(Vermilion, 1.5, Mark.Ring, Dashed: true);

    public static Pen Of(Diagnosis diagnosis) =>
        diagnosis == Diagnosis.Adhd ? new(Vermilion, 0, Mark.Diamond) : new(Blue, 0, Mark.Dot);
}
