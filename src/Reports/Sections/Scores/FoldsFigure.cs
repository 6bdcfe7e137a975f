using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>How the scores vary from fold to fold, as a box plot for each metric.</summary>
internal static class FoldsFigure
{
    private static readonly Pen PointPen = new(Palette.Blue, Width: 0, Mark.Dot);

    private static readonly (string Name, Func<Score, double?> Read)[] Metrics =
    [
        ("Accuracy", score => score.Accuracy),
        ("AUC", score => score.Auc),
        ("Sensitivity", score => score.Sensitivity),
        ("Specificity", score => score.Specificity),
    ];

    public static Figure Build(ReportInput input)
    {
        var folds = input.Results.Repeats(input.Summary.Best.Index).SelectMany(repeat => repeat);
        var scores = folds.Select(fold => ScoreFold(input, fold)).ToList();

        var svg = new Svg(Svg.HalfWidth, Panel.ChartHeight);
        var x = Axis.Categories([.. Metrics.Select(metric => metric.Name)]);
        var panel = Panel.Filling(svg, x, Axis.ZeroToOne("Score over a fold's subjects"));
        foreach (var (place, metric) in Metrics.Index())
        {
            var points = scores.Select(score => new NamedValue(metric.Name, metric.Read(score) ?? double.NaN));
            BoxPlot.Draw(panel, place, points, PointPen);
        }

        return new Figure(
            Name: "folds",
            Title: "Scores by fold",
            Caption: $"One point a subject-wise fold, {BoxPlot.Key}",
            svg,
            Csv.Text("fold,accuracy,auc,sensitivity,specificity", CsvRows(scores))
        );
    }

    /// <summary>No interval is shown, so one resample is enough.</summary>
    private static Score ScoreFold(ReportInput input, FoldResult fold)
    {
        var subjects = LabelledScore.BySubject(input.Results.ScoredExamples([fold]));
        return Score.Of(protocol: "", Score.Subjects, [subjects], resamples: 1, seed: 0);
    }

    private static IEnumerable<object?[]> CsvRows(List<Score> scores)
    {
        foreach (var (index, score) in scores.Index())
            yield return [index + 1, .. Metrics.Select(metric => metric.Read(score))];
    }
}
