using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>The model's accuracy beside the baselines' and the published protocol's, each with its interval.</summary>
internal static class AccuracyFigure
{
    /// <summary>The axis starts here or lower, so that chance is always in view.</summary>
    private const double HighestStartPercent = 40;

    public static Figure Build(ReportInput input)
    {
        var rows = Rows(input).ToList();
        var lowestTen = Math.Floor(rows.Min(row => row.Low) / 10) * 10;
        var scale = Axis.Between("Accuracy (%)", Math.Min(HighestStartPercent, lowestTen), 100, steps: 6);
        var majorityPercent = 100 * input.Summary.Headline.MajorityRate;
        return new Figure(
            Name: "accuracy",
            Title: "Accuracy with 95 % intervals over subjects",
            Caption: "The baselines use the subject-wise folds.",
            IntervalChart.Draw(rows, scale, majorityPercent, referenceLabel: "larger class"),
            Csv.Text("model,accuracy_percent,low_percent,high_percent", rows.Select(CsvRow))
        );
    }

    public static IntervalRow Row(string label, Score score, Pen pen)
    {
        var interval = score.AccuracyInterval;
        var text = $"{Percent(score.Accuracy)} ({PercentRange(interval)})";
        return new IntervalRow(label, 100 * score.Accuracy, 100 * interval.Low, 100 * interval.High, text, pen);
    }

    public static object?[] CsvRow(IntervalRow row) => [row.Label, row.Value, row.Low, row.High];

    private static IEnumerable<IntervalRow> Rows(ReportInput input)
    {
        var summary = input.Summary;
        if (summary.Headline.Protocol == Protocols.TestCohort)
            yield return Row("Separate test cohort", summary.Headline, Palette.Main);
        if (summary.BySubject(Protocols.AcrossBatches) is { } across)
            yield return Row("Across batches", across, Palette.Main);
        yield return Row("Subject-wise", summary.SubjectWise, Palette.Main);
        foreach (var baseline in summary.OtherBaselines)
            yield return Row(BaselineLabel(baseline), baseline.Score, Palette.Secondary);

        var published = summary.Results.FirstOrDefault(score =>
            score.Protocol == Protocols.Published && score.Level == input.PublishedLevel
        );
        if (published is null)
            yield break;
        yield return published.Leak is null
            ? Row("Published protocol", published, Palette.Secondary)
            : Row("Published protocol (leaks)", published, Palette.Leaky);
    }
}
