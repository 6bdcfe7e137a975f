using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Reports.Figures;

/// <summary>
/// The report's colours and pens. The colours stay apart under the common colour deficiencies, and the pens also
/// differ in shape or dash, for grey print.
/// </summary>
internal static class Palette
{
    public const string White = "#ffffff";
    public const string Black = "#1c2430";
    public const string Grey = "#5d6775";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string Navy = "#1f3a5f";

    /// <summary>Mostly Okabe and Ito's colours, without the two that stand for the classes.</summary>
    private static readonly string[] BatchColours =
    [
        "#009e73",
        "#e69f00",
        "#7b4fa3",
        "#56b4e9",
        "#cc79a7",
        "#1c2430",
        "#b8a800",
    ];

    public static Pen Frame { get; } = new("#98a1ad");

    public static Pen Grid { get; } = new("#e8ebef");

    /// <summary>A line to compare with, such as chance or the threshold.</summary>
    public static Pen Reference { get; } = new(Grey, Dashed: true);

    /// <summary>The model's own result.</summary>
    public static Pen Main { get; } = new(Navy, Width: 2, Mark.Dot);

    /// <summary>A result that is shown for comparison, such as a baseline's.</summary>
    public static Pen Secondary { get; } = new(Grey, Width: 1.5, Mark.Diamond);

    /// <summary>A score that leaks, and so must not be taken for a result.</summary>
    public static Pen Leaky { get; } = new(Vermilion, Width: 1.5, Mark.Ring, Dashed: true);

    /// <summary>A batch's colour, by its index. Beyond seven, the colours repeat.</summary>
    public static string ForBatch(int batch) => BatchColours[batch % BatchColours.Length];

    /// <summary>The points of one class.</summary>
    public static Pen ForClass(Diagnosis diagnosis) =>
        diagnosis == Diagnosis.Adhd ? new(Vermilion, Width: 0, Mark.Diamond) : new(Blue, Width: 0, Mark.Dot);
}
