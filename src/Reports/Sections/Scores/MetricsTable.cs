using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Document;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>Every metric, with a row for each protocol at each level and for each baseline.</summary>
internal static class MetricsTable
{
    /// <summary>An invisible character at which a line does not break.</summary>
    private const string WordJoiner = "\u2060";

    private static readonly string[] Header =
    [
        "Protocol",
        "Of",
        $"Accuracy (95{NoBreakSpace}%)",
        "Larger class",
        "AUC",
        "Sens.",
        "Spec.",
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

        foreach (var baseline in input.Summary.Baselines)
            rows.Add(Row(BaselineLabel(baseline), baseline.Score));

        var caption = $"All metrics, with {input.Labels.Adhd} as the positive class. Shares are in percent.";
        return new Table(caption, Header, rows);
    }

    /// <summary>A share in percent, without the sign, which the caption gives once.</summary>
    public static string ShareCell(double? share) => Fixed(100 * share, 1);

    /// <summary>Such as "62.5 (30.6–86.3)", kept on one line.</summary>
    public static string AccuracyCell(Score score)
    {
        var range = PercentRange(score.AccuracyInterval);
        var unbreakable = range.Replace("–", $"{WordJoiner}–{WordJoiner}", StringComparison.Ordinal);
        return $"{ShareCell(score.Accuracy)}{NoBreakSpace}({unbreakable})";
    }

    private static string[] Row(string name, Score score) =>
        [
            score.Trouble is { } trouble ? $"{name}, {trouble}" : name,
            $"{Number(score.N)}{NoBreakSpace}{score.Level}s",
            AccuracyCell(score),
            ShareCell(score.MajorityRate),
            Fixed(score.Auc, 3),
            ShareCell(score.Sensitivity),
            ShareCell(score.Specificity),
            ShareCell(score.BalancedAccuracy),
            ShareCell(score.Precision),
            ShareCell(score.FalseDiscoveryRate),
            Fixed(score.F1, 2),
            Fixed(score.Brier, 3),
        ];
}
