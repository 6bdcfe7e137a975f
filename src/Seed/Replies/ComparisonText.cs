using System.Globalization;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Replies;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using static System.FormattableString;

namespace AdhdEeg.Seed.Replies;

/// <summary>What <c>compare</c> shows people: a table of the runs' scores, and one of the paired tests.</summary>
internal static class ComparisonText
{
    public static string Write(List<RunSummary> runs, List<Comparison> comparisons)
    {
        var note =
            "Each run is set against the first, on the subjects that they share. "
            + "p is McNemar's, or with repeats a sign test.";
        if (comparisons.Count > 1)
            note += " It is not adjusted for the number of comparisons.";
        return $"{ScoresTable(runs)}\n\n{TestsTable(comparisons)}\n\n{note}";
    }

    private static string ScoresTable(List<RunSummary> runs)
    {
        string[] header = ["run", "test", "model", "subjects", "accuracy (95 % interval)", "majority", "AUC"];
        List<string[]> rows = [header];
        foreach (var run in runs)
        {
            rows.Add(ScoreRow(run, run.Headline));
            if (run.Headline.Protocol != Protocols.SubjectWise)
                rows.Add(ScoreRow(run, run.SubjectWise));
        }

        return ReplyText.Table(rows);
    }

    private static string[] ScoreRow(RunSummary run, Score score) =>
        [
            run.Run.Id,
            score.Protocol,
            run.Best.Name,
            Invariant($"{score.N}"),
            ReplyText.Accuracy(score),
            ReplyText.Percent(score.MajorityRate),
            ReplyText.Auc(score.Auc),
        ];

    private static string TestsTable(List<Comparison> comparisons)
    {
        string[] header = ["against the first run", "test", "shared", "accuracy (points)", "p", "AUC (95 % interval)"];
        var testCohortsFirst = comparisons.OrderByDescending(comparison => comparison.Protocol == Protocols.TestCohort);
        return ReplyText.Table([header, .. testCohortsFirst.Select(TestRow)]);
    }

    private static string[] TestRow(Comparison comparison)
    {
        var first = comparison.FirstScore;
        var second = comparison.SecondScore;
        return
        [
            comparison.Second,
            comparison.Protocol,
            Invariant($"{comparison.Subjects}"),
            Subtraction(100 * second?.Accuracy, 100 * first?.Accuracy, "0.0"),
            comparison.P is null ? "-" : Invariant($"{comparison.P:0.0000}"),
            Subtraction(second?.Auc, first?.Auc, "0.000") + InBrackets(comparison.AucInterval),
        ];
    }

    /// <summary>Such as "64.5 - 77.4 = -12.9". It subtracts the rounded figures, so that the line adds up.</summary>
    private static string Subtraction(double? second, double? first, string format)
    {
        if (second is null || first is null)
            return "-";
        var culture = CultureInfo.InvariantCulture;
        var secondText = second.Value.ToString(format, culture);
        var firstText = first.Value.ToString(format, culture);
        var difference = decimal.Parse(secondText, culture) - decimal.Parse(firstText, culture);
        var signedUnlessZero = $"+{format};-{format};{format}";
        return $"{secondText} - {firstText} = {difference.ToString(signedUnlessZero, culture)}";
    }

    private static string InBrackets(Interval? interval) =>
        interval is null ? "" : Invariant($" ({interval.Low:0.000} to {interval.High:0.000})");
}
