using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Document;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Loading;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>Every metric of every protocol, and the sweep.</summary>
internal static class ScoreTables
{
    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var summary = findings.Summary;
        static string[] Row(string name, Score score) =>
            [
                score.Trouble is { } trouble ? $"{name}, {trouble}" : name,
                $"{Number(score.N)}\u00a0{score.Level}s",
                WithInterval(score),
                Share(score.MajorityRate),
                Fixed(score.Auc, 3),
                Share(score.Sensitivity),
                Share(score.Specificity),
                Share(score.BalancedAccuracy),
                Share(score.Precision),
                Share(score.FalseDiscoveryRate),
                Fixed(score.F1, 2),
                Fixed(score.Brier, 3),
            ];
        yield return new Table(
            $"All metrics, with {findings.Labels.Adhd} as the positive class. Shares are in percent.",
            [
                "Protocol",
                "Of",
                "Accuracy (95\u00a0%)",
                "Larger class",
                "AUC",
                "Sens.",
                "Spec.",
                "Bal.",
                "Prec.",
                "FDR",
                "F1",
                "Brier",
            ],
            [
                .. summary.HeadlineFirst.Select(score =>
                    Row(Capital(score.Protocol) + (score.Leak is null ? "" : " (leaks)"), score)
                ),
                .. summary.Baselines.Select(baseline => Row(ResultSection.NameOf(baseline), baseline.Score)),
            ]
        );
        if (summary.Cells.Count == 1)
            yield break;

        var (cells, published) = (summary.Stored.Plan.Cells, summary.Stored.Plan.HasPublished);
        var keys = cells.SelectMany(cell => cell.Values.Keys).Distinct().ToList();
        var level = findings.Study.Evaluate.Published.Split == "subject-folds" ? 2 : 3;
        yield return new Table(
            "The sweep. Picking a cell by these test scores flatters it. Shares are in percent, and times are for one fold.",
            [
                .. keys.Select(key => Capital(key[(key.LastIndexOf('.') + 1)..].Replace('_', ' '))),
                "Subjects (95\u00a0%)",
                "AUC",
                "Examples",
                .. published ? (string[])["Published protocol"] : [],
                "Fit (s)",
                "Test (s)",
                "",
            ],
            [
                .. cells.Zip(summary.Cells, (cell, scores) =>
                    (string[])
                        [
                            .. keys.Select(key => ValueOf(cell, key)),
                            WithInterval(scores.Results[0]),
                            Fixed(scores.Results[0].Auc, 3),
                            Share(scores.Results[1].Accuracy),
                            .. published ? (string[])[WithInterval(scores.Results[level])] : [],
                            Fixed(scores.FitSeconds, 1),
                            Fixed(scores.ScoreSeconds, 2),
                            scores.Results[0].Trouble ?? (cell.Index == summary.Best.Index ? "best" : ""),
                        ]
                ),
            ]
        );
    }

    private static string ValueOf(Cell cell, string key) =>
        IgnoredSettings.Uses(cell.Study, key)
            ? StudyKey.Named(key).Get(StudyJson.ToTree(cell.Study))?.ToString() ?? Missing
            : Missing;

    private static string Share(double? share) => Fixed(100 * share, 1);

    private static string WithInterval(Score score) =>
        $"{Share(score.Accuracy)}\u00a0({ResultSection.Interval(score.AccuracyInterval).Replace("–", "\u2060–\u2060", StringComparison.Ordinal)})";
}
