using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tables;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>The subject-wise result in plain words, with all that qualifies it.</summary>
internal static class ResultSection
{
    public static string Interval(Interval? interval, double scale = 100, int decimals = 1) =>
        interval is null ? Missing : $"{Fixed(scale * interval.Low, decimals)}–{Fixed(scale * interval.High, decimals)}";

    public static string NameOf(BaselineScore baseline) => baseline.Name switch
    {
        BaselineNames.Covariance => "Baseline: covariance",
        BaselineNames.ThetaBeta => "Baseline: theta/beta ratio",
        _ => $"Baseline: {List(baseline.Inputs)} alone",
    };

    public static IEnumerable<Block> Of(Findings findings)
    {
        var (summary, headline) = (findings.Summary, findings.Summary.Results[0]);
        var covariance = summary.Baselines.FirstOrDefault(baseline => baseline.Name == BaselineNames.Covariance);
        yield return new Paragraph(
            $"On children it had not seen, the model classified {Percent(headline.Accuracy)} of {headline.N} correctly (95\u00a0% interval {Interval(headline.AccuracyInterval)}\u00a0%), "
            + $"with an AUC of {Fixed(headline.Auc, 2)} ({Interval(headline.Bootstrap.GetValueOrDefault("auc"), 1, 2)}). Always naming the larger class would score {Percent(headline.MajorityRate)}"
            + (covariance is null || summary.Run.Study.Method == "covariance" ? "." : $", and the covariance baseline scores {Percent(covariance.Score.Accuracy)}."), "lead");
        foreach (var caveat in Caveats.Of(summary)) yield return new Paragraph(caveat, "flag");
        if (!summary.Findings.Any(finding => finding.Flagged)) yield return new Paragraph("The audit flags nothing: none of the recorded factors separates the groups by itself.");

        List<(string Label, Score Score, Pen Pen)> rows =
        [
            ("Subject-wise", headline, Palette.Main),
            .. summary.Results.Where(score => score is { Protocol: Protocols.TestCohort, Level: Score.Subjects }).Select(score => ("Separate test cohort", score, Palette.Main)),
            .. summary.Baselines.Select(baseline => (NameOf(baseline), baseline.Score, Palette.Second)),
            .. summary.Results.Where(score => score.Protocol == Protocols.Published && score.Level == (findings.Study.Evaluate.Published.Split == "subject-folds" ? Score.Subjects : Score.Examples))
                .Select(score => (score.Leak is null ? "Published protocol" : "Published protocol (leaks)", score, score.Leak is null ? Palette.Second : Palette.Leaky)),
        ];
        var drawn = rows.ConvertAll(row => new IntervalRow(row.Label, 100 * row.Score.Accuracy, 100 * row.Score.AccuracyInterval.Low, 100 * row.Score.AccuracyInterval.High,
            $"{Percent(row.Score.Accuracy)} ({Interval(row.Score.AccuracyInterval)})", row.Pen));
        var scale = Axis.Between("Accuracy (%)", Math.Min(40, Math.Floor(drawn.Min(row => row.Low) / 10) * 10), 100, 6);
        yield return new Figure("accuracy", "Accuracy with 95 % intervals over subjects", "The baselines use the same folds.", IntervalChart.Draw(drawn, scale, 100 * headline.MajorityRate, "larger class"),
            Csv.Text("model,accuracy_percent,low_percent,high_percent", drawn.Select(row => new object?[] { row.Label, row.Value, row.Low, row.High })));

        yield return new Paragraph("The interval treats the fitted models as fixed, so it is somewhat narrow. " + (summary.Permutation is { } test
            ? $"With diagnoses shuffled between subjects {test.ShuffledAucs.Count} times, and the whole cross-validation repeated each time, the test against chance gives {PStatement(test.P)}."
                + (summary.Cells.Count > 1 ? " Only the best cell was refitted, so that p is optimistic." : "")
            : "A claim of better than chance needs the permutation test, which was not run: set evaluate.permutations."), "note");
        yield return new Paragraph(Caveats.NotADiagnosis, "note");
    }
}
