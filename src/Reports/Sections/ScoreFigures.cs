using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tables;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>The subject-wise predictions, drawn in several ways.</summary>
internal static class ScoreFigures
{
    private const int CalibrationBins = 5,
        MostCorners = 400;

    private static readonly Series Diagonal = new("", [(0, 0), (1, 1)], Palette.Reference);

    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var (summary, subjects) = (findings.Summary, findings.Summary.ScoredSubjects);
        yield return Chart.Lines(
            "roc",
            "ROC",
            summary.ScoredExamples.Count > 1
                ? "Subject-wise, with one line for each repeat."
                : "Subject-wise, pooled over the folds.",
            Share("1 − specificity"),
            Share("Sensitivity"),
            [
                Diagonal,
                .. summary.ScoredExamples.Select(repeat => new Series(
                    "Examples",
                    Spread.Evenly(new Roc(repeat).Curve(), MostCorners),
                    new Pen(Palette.Grey, 1.2)
                )),
                .. summary.ScoredExamples.Select(repeat => new Series(
                    "Subjects",
                    Spread.Evenly(new Roc(LabelledScore.BySubject(repeat)).Curve(), MostCorners),
                    new Pen(Palette.Navy, 2)
                )),
            ]
        );
        yield return Matrix(summary.SubjectWise.Confusion, summary.ScoredExamples.Count, findings.Labels);
        yield return EachSubject(findings, subjects);

        var bins = subjects
            .GroupBy(outcome => Math.Min(CalibrationBins - 1, (int)(outcome.Probability * CalibrationBins)))
            .OrderBy(bin => bin.Key)
            .ToList();
        yield return Chart.Lines(
            "calibration",
            "Calibration",
            $"Subjects in {CalibrationBins} equal bins of probability, of which {bins.Count} hold {List(bins.Select(bin => Number(bin.Count())))}. A calibrated model lies on the diagonal.",
            Share("Mean predicted probability"),
            Share($"Share that is {findings.Labels.Adhd}"),
            [
                Diagonal,
                new(
                    "Subjects",
                    [
                        .. bins.Select(bin =>
                            (
                                bin.Average(outcome => outcome.Probability),
                                bin.Average(outcome => outcome.IsAdhd ? 1.0 : 0)
                            )
                        ),
                    ],
                    Palette.Main
                ),
            ]
        );
        if (!summary.Stored.Plan.Protocols.LeavesOneOut)
            yield return OverFolds(findings);
        if (summary.Permutation is { } test)
        {
            yield return Chart.Lines(
                "permutations",
                "Against chance",
                $"The AUC with diagnoses shuffled, beside the real one: {PStatement(test.P)}.",
                Share("AUC over subjects"),
                Share("Share of shuffles at or below"),
                [
                    new(
                        "Shuffled",
                        [
                            .. test
                                .ShuffledAucs.Order()
                                .Select((auc, rank) => (auc, (rank + 1.0) / test.ShuffledAucs.Count)),
                        ],
                        new Pen(Palette.Grey, 1.5)
                    ),
                    new("Real", [(test.Auc, 0), (test.Auc, 1)], new Pen(Palette.Vermilion, 2)),
                ]
            );
        }
    }

    private static Axis Share(string title) => Axis.Between(title, 0, 1);

    private static Figure Matrix(Confusion counts, int repeats, ClassLabels labels)
    {
        var svg = new Svg(Svg.Half, 320);
        string[] names = [labels.Adhd, labels.Control];
        var left = Math.Clamp(52 + names.Max(name => Svg.WidthOf(name)), 110, 190);
        var panel = new Panel(
            svg,
            new Box(left, 30, Math.Min(280, Svg.Half - 10 - left), 244),
            Axis.Of(names, "Predicted"),
            Axis.Of(names, "Diagnosed", downwards: true)
        );
        var width = panel.Box.Width / 2;
        double[] cells = [counts.TruePositives, counts.FalseNegatives, counts.FalsePositives, counts.TrueNegatives];
        foreach (var (at, count) in cells.Index())
        {
            var (box, share) = (
                new Box(panel.Box.Left + at % 2 * width, panel.Box.Top + at / 2 * 122, width, 122),
                count / Math.Max(1e-9, count + cells[at ^ 1])
            );
            svg.Rect(box, ColourMap.Share.At(share), new Pen(Palette.Paper, 2));
            svg.Text(
                box.MiddleX,
                box.MiddleY - 10,
                Number(Math.Round(count, 1)),
                colour: ColourMap.Share.InkAt(share),
                size: 24,
                bold: true
            );
            svg.Text(box.MiddleX, box.MiddleY + 16, Percent(share), colour: ColourMap.Share.InkAt(share));
        }

        return new Figure(
            "confusion",
            "Confusion matrix",
            $"Subject-wise, at the threshold of 0.5{(repeats > 1 ? ", as the mean over repeats" : "")}, with their share of each diagnosis.",
            svg,
            Csv.Text(
                "diagnosed,predicted,subjects",
                cells.Select((count, at) => new object?[] { names[at / 2], names[at % 2], count })
            )
        );
    }

    private static Figure EachSubject(ReportInput findings, LabelledScore[] subjects)
    {
        var (svg, ranked) = (new Svg(Svg.Wide, 280), subjects.OrderBy(outcome => outcome.Probability).ToList());
        var panel = new Panel(
            svg,
            new Box(62, 30, Svg.Wide - 78, 204),
            Axis.Between("Subjects, by rank", 0, ranked.Count + 1, 8, 1),
            Share($"Probability of {findings.Labels.Adhd}")
        );
        panel.Horizontal(LabelledScore.Threshold, Palette.Reference);
        static Diagnosis ClassOf(LabelledScore outcome) => outcome.IsAdhd ? Diagnosis.Adhd : Diagnosis.Control;
        foreach (var (rank, outcome) in ranked.Index())
            panel.Point(
                rank + 1,
                outcome.Probability,
                Palette.Of(ClassOf(outcome)),
                3.6,
                $"{findings.NameOf(outcome)}: {Fixed(outcome.Probability, 3)}"
            );
        svg.Legend(62, 13, Classes.Select(own => (findings.Labels.Of(own), Palette.Of(own))));
        return new Figure(
            "subjects",
            "Each subject's score",
            "The mean over that subject's examples, from models that never saw them. Point at one for its name.",
            svg,
            Csv.Text(
                "subject,class,probability",
                ranked.Select(outcome =>
                    new object?[] { findings.NameOf(outcome), findings.ClassOf(outcome.IsAdhd), outcome.Probability }
                )
            )
        );
    }

    private static Figure OverFolds(ReportInput findings)
    {
        var stored = findings.Summary.Stored;
        var folds = Enumerable
            .Range(0, stored.Plan.Protocols.Repeats)
            .SelectMany(repeat => stored.Folds(findings.Summary.Best.Index, repeat))
            .Select(fold =>
                Score.Of(
                    "",
                    Score.Subjects,
                    [LabelledScore.BySubject(stored.ScoredExamples([fold]))],
                    resamples: 1,
                    seed: 0
                )
            )
            .ToList();
        (string Name, Func<Score, double?> Of)[] metrics =
        [
            ("Accuracy", score => score.Accuracy),
            ("AUC", score => score.Auc),
            ("Sensitivity", score => score.Sensitivity),
            ("Specificity", score => score.Specificity),
        ];
        var svg = new Svg(Svg.Half, 320);
        var panel = new Panel(
            svg,
            new Box(62, 30, Svg.Half - 78, 244),
            Axis.Of([.. metrics.Select(metric => metric.Name)]),
            Share("Score over a fold's subjects")
        );
        foreach (var (place, metric) in metrics.Index())
            ClassChart.DrawBox(
                panel,
                place,
                [
                    .. folds
                        .Select(metric.Of)
                        .OfType<double>()
                        .Order()
                        .Select(value => new ClassValue(metric.Name, Diagnosis.Control, value)),
                ]
            );
        return new Figure(
            "folds",
            "Scores by fold",
            "One point a fold, with the median and quartiles.",
            svg,
            Csv.Text(
                "fold,accuracy,auc,sensitivity,specificity",
                folds.Select((score, fold) => (object?[])[fold + 1, .. metrics.Select(metric => metric.Of(score))])
            )
        );
    }
}
