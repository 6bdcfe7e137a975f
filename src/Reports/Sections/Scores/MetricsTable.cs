using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Document;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>Every metric in two tables, with a row for each protocol at each level and for each baseline.</summary>
internal static class MetricsTable
{
    public static IEnumerable<Table> Build(ReportInput input)
    {
        List<(string Name, Score Score)> rows =
        [
            .. input.Summary.HeadlineFirst.Select(score => (NameOf(score), score)),
        ];
        rows.AddRange(input.Summary.OtherBaselines.Select(baseline => (BaselineLabel(baseline), baseline.Score)));

        yield return new Table(
            $"The main metrics, with {input.Labels.Adhd} as the positive class. "
                + "Shares are in percent, and brackets hold 95 % intervals.",
            ["Protocol", "Of", "Accuracy", "AUC", "Sensitivity", "Specificity"],
            [.. rows.Select(row => Row(row.Name, row.Score, MainCells))]
        );
        yield return new Table(
            "Further metrics",
            ["Protocol", "Of", "Larger class", "Balanced accuracy", "Precision", "FDR", "F1", "Brier"],
            [.. rows.Select(row => Row(row.Name, row.Score, FurtherCells))]
        );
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

    private static string[] FurtherCells(Score score) =>
        [
            ShareCell(score.MajorityRate),
            ShareCell(score.BalancedAccuracy),
            ShareCell(score.Precision),
            ShareCell(score.FalseDiscoveryRate),
            Fixed(score.F1, 2),
            Fixed(score.Brier, 3),
        ];

    private static string NameOf(Score score) => Capitalise(score.Protocol) + (score.Leak is null ? "" : " (leaks)");

    private static string[] Row(string name, Score score, Func<Score, string[]> cells) =>
        [
            score.Trouble is { } trouble ? $"{name}, {trouble}" : name,
            $"{Number(score.N)}{NoBreakSpace}{score.Level}s",
            .. cells(score),
        ];
}
