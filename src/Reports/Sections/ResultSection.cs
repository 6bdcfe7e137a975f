using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tables;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>The result in plain words, with all that qualifies it.</summary>
internal static class ResultSection
{
    public static string Interval(Interval? interval, double scale = 100, int decimals = 1) =>
        interval is null
            ? Missing
            : $"{Fixed(scale * interval.Low, decimals)}–{Fixed(scale * interval.High, decimals)}";

    public static string NameOf(BaselineScore baseline) =>
        baseline.Name switch
        {
            BaselineNames.Covariance => "Baseline: covariance",
            BaselineNames.ThetaBeta => "Baseline: theta/beta ratio",
            _ => $"Baseline: {List(baseline.Inputs)} alone",
        };

    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var summary = findings.Summary;
        foreach (var paragraph in Lead(summary))
            yield return paragraph;
        foreach (var caveat in summary.Caveats.All(findings.Names.Subject))
            yield return new Paragraph(caveat, "flag");
        if (!summary.AuditFindings.Any(finding => finding.Flagged))
            yield return new Paragraph(
                "The audit flags nothing: none of the recorded factors separates the groups by itself."
            );

        List<(string Label, Score Score, Pen Pen)> rows =
        [
            .. summary
                .Results.Where(score => score is { Protocol: Protocols.TestCohort, Level: Score.Subjects })
                .Select(score => ("Separate test cohort", score, Palette.Main)),
            ("Subject-wise", summary.SubjectWise, Palette.Main),
            .. summary.Baselines.Select(baseline => (NameOf(baseline), baseline.Score, Palette.Second)),
            .. summary
                .Results.Where(score =>
                    score.Protocol == Protocols.Published
                    && score.Level
                        == (
                            findings.Study.Evaluate.Published.Split == "subject-folds" ? Score.Subjects : Score.Examples
                        )
                )
                .Select(score =>
                    (
                        score.Leak is null ? "Published protocol" : "Published protocol (leaks)",
                        score,
                        score.Leak is null ? Palette.Second : Palette.Leaky
                    )
                ),
        ];
        var drawn = rows.ConvertAll(row => new IntervalRow(
            row.Label,
            100 * row.Score.Accuracy,
            100 * row.Score.AccuracyInterval.Low,
            100 * row.Score.AccuracyInterval.High,
            $"{Percent(row.Score.Accuracy)} ({Interval(row.Score.AccuracyInterval)})",
            row.Pen
        ));
        var scale = Axis.Between("Accuracy (%)", Math.Min(40, Math.Floor(drawn.Min(row => row.Low) / 10) * 10), 100, 6);
        yield return new Figure(
            "accuracy",
            "Accuracy with 95 % intervals over subjects",
            "The baselines use the subject-wise folds.",
            IntervalChart.Draw(drawn, scale, 100 * summary.Headline.MajorityRate, "larger class"),
            Csv.Text(
                "model,accuracy_percent,low_percent,high_percent",
                drawn.Select(row => new object?[] { row.Label, row.Value, row.Low, row.High })
            )
        );

        yield return new Paragraph(
            "The interval treats the fitted models as fixed, so it is somewhat narrow. "
                + (
                    summary.Permutation is { } test
                        ? $"With diagnoses shuffled {new Sampling(summary.Stored.Plan).Shuffled} {test.ShuffledAucs.Count} times, and the whole cross-validation repeated each time, the test against chance gives {PStatement(test.P)}."
                            + (test.Optimistic ? " Only the best cell was refitted, so that p is optimistic." : "")
                        : "A claim of better than chance needs the permutation test, which was not run: set evaluate.permutations."
                ),
            "note"
        );
        yield return new Paragraph(Caveats.NotADiagnosis, "note");
    }

    /// <summary>A test cohort leads, whatever it scores, and the subject-wise result follows it.</summary>
    private static IEnumerable<Paragraph> Lead(RunSummary summary)
    {
        var covariance = summary.Baselines.FirstOrDefault(baseline =>
            baseline.Name == BaselineNames.Covariance && summary.Run.Study.Method != BaselineNames.Covariance
        );
        var subjectWise =
            Sentences(summary.SubjectWise)
            + (covariance is null ? "" : $" The covariance baseline scores {Percent(covariance.Score.Accuracy)}.");
        if (summary.Headline.Protocol != Protocols.TestCohort)
            return [new Paragraph($"On children it had not seen, {subjectWise}", "lead")];
        return
        [
            new Paragraph($"On the separate test cohort, {Sentences(summary.Headline)}", "lead"),
            new Paragraph($"On unseen children of its own cohort, {subjectWise}"),
        ];
    }

    private static string Sentences(Score score)
    {
        var trouble = score.Trouble is null ? "" : $"; {score.Trouble}";
        var auc = score.Auc is null
            ? ""
            : $", with an AUC of {Fixed(score.Auc, 2)} ({Interval(score.Bootstrap.GetValueOrDefault("auc"), 1, 2)})";
        return $"the model classified {Percent(score.Accuracy)} of {score.N} correctly (95\u00a0% interval {Interval(score.AccuracyInterval)}\u00a0%{trouble}){auc}. "
            + $"Always naming the larger class would score {Percent(score.MajorityRate)}.";
    }
}
