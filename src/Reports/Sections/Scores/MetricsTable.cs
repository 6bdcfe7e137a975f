using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Document;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>Every metric, with a row for each protocol at each level and for each baseline.</summary>
internal static class MetricsTable
{
    private static readonly string[] Header =
    [
        "Protocol",
        "Of",
        "Accuracy",
        "AUC",
        "Sens.",
        "Spec.",
        "Larger class",
        "Bal.",
        "Prec.",
        "FDR",
        "F1",
        "Brier",
    ];

    public static Table Build(ReportInput input)
    {
        List<string[]> rows = [];
        foreach (var score in input.Summary.HeadlineFirst)
        {
            var warning = score.Leak is null ? "" : " (leaks)";
            rows.Add(Row(Capitalise(score.Protocol) + warning, score));
        }

        foreach (var baseline in input.Summary.OtherBaselines)
            rows.Add(Row(BaselineLabel(baseline), baseline.Score));

        var caption =
            $"All metrics, with {input.Labels.Adhd} as the positive class. "
            + "Shares are in percent, and brackets hold 95 % intervals.";
        return new Table(caption, Header, rows);
    }

    /// <summary>A share in percent, without the sign, which the caption gives once.</summary>
    public static string ShareCell(double? share) => Fixed(100 * share, 1);

    public static string AccuracyCell(Score score) => ShareWithInterval(score.Accuracy, score.AccuracyInterval);

    /// <summary>The accuracy, AUC, sensitivity and specificity, each with its interval.</summary>
    public static string[] MainCells(Score score) =>
        [
            AccuracyCell(score),
            AucWithInterval(score.Auc, score.AucInterval),
            ShareWithInterval(score.Sensitivity, score.SensitivityInterval),
            ShareWithInterval(score.Specificity, score.SpecificityInterval),
        ];

    private static string[] Row(string name, Score score) =>
        [
            score.Trouble is { } trouble ? $"{name}, {trouble}" : name,
            $"{Number(score.N)}{NoBreakSpace}{score.Level}s",
            .. MainCells(score),
            ShareCell(score.MajorityRate),
            ShareCell(score.BalancedAccuracy),
            ShareCell(score.Precision),
            ShareCell(score.FalseDiscoveryRate),
            Fixed(score.F1, 2),
            Fixed(score.Brier, 3),
        ];
}
