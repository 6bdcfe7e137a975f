using System.Globalization;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Studies;

namespace AdhdEeg.Reports;

/// <summary>
/// Scores and labels as a report writes them, the same in every culture. Counts and lists come from
/// <see cref="Prose"/>.
/// </summary>
internal static class Wording
{
    /// <summary>Stands for a value that is not defined.</summary>
    public const string Missing = "–";

    /// <summary>A space at which a line does not break.</summary>
    public const string NoBreakSpace = "\u00a0";

    /// <summary>An invisible character at which a line does not break.</summary>
    private const string WordJoiner = "\u2060";

    private const double SmallestP = 0.001;

    /// <summary>Such as "1,234.50" for two decimals.</summary>
    public static string Fixed(double? value, int decimals) =>
        value is { } number && double.IsFinite(number)
            ? number.ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : Missing;

    /// <summary>Such as "62.5 %" for 0.625.</summary>
    public static string Percent(double? share) =>
        share is { } number && double.IsFinite(number) ? $"{Fixed(100 * number, 1)}{NoBreakSpace}%" : Missing;

    /// <summary>Such as "0.55–0.70" for two decimals.</summary>
    public static string Range(Interval? interval, int decimals) =>
        interval is null ? Missing : $"{Fixed(interval.Low, decimals)}–{Fixed(interval.High, decimals)}";

    /// <summary>An interval of shares in percent, without the sign, such as "55.0–70.0".</summary>
    public static string PercentRange(Interval shares) => $"{Fixed(100 * shares.Low, 1)}–{Fixed(100 * shares.High, 1)}";

    /// <summary>A share in percent without the sign, such as "62.5 (30.6–86.3)".</summary>
    public static string ShareWithInterval(double? share, Interval? interval) =>
        WithRange(Fixed(100 * share, 1), interval is null ? null : PercentRange(interval));

    /// <summary>Such as "0.625 (0.31–0.86)".</summary>
    public static string AucWithInterval(double? auc, Interval? interval) =>
        WithRange(Fixed(auc, 3), interval is null ? null : Range(interval, decimals: 2));

    /// <summary>Such as "0.012" or "&lt; 0.001".</summary>
    public static string PValue(double p) => p < SmallestP ? $"<{NoBreakSpace}{Fixed(SmallestP, 3)}" : Fixed(p, 3);

    /// <summary>Such as "p = 0.012" or "p &lt; 0.001".</summary>
    public static string PStatement(double p) =>
        p < SmallestP ? $"p{NoBreakSpace}{PValue(p)}" : $"p{NoBreakSpace}={NoBreakSpace}{PValue(p)}";

    public static string Capitalise(string text) => text == "" ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string BaselineLabel(BaselineScore baseline) =>
        baseline.Name switch
        {
            BaselineNames.Covariance => "Baseline: covariance",
            BaselineNames.ThetaBeta => "Baseline: theta/beta ratio",
            BaselineNames.Confounds => $"Baseline: {Prose.List(baseline.Inputs)} alone",
            _ => throw new ArgumentException($"The baseline {baseline.Name} has no label.", nameof(baseline)),
        };

    /// <summary>Kept on one line.</summary>
    private static string WithRange(string value, string? range)
    {
        var unbreakable = range?.Replace("–", $"{WordJoiner}–{WordJoiner}", StringComparison.Ordinal);
        return range is null ? value : $"{value}{NoBreakSpace}({unbreakable})";
    }
}
