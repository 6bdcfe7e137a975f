using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Subgroups;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Studies.Resolution;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>How the model's score follows the outcomes that the study names, such as a symptom score.</summary>
internal static class OutcomeBlocks
{
    public static IEnumerable<Block> Build(ReportInput input)
    {
        var correlations = input.Summary.Outcomes;
        if (correlations.Count > 0)
        {
            yield return new Table(
                "The subject-wise probability against each outcome. Over all subjects the diagnosis alone gives a "
                    + "correlation, so only one within a class shows that the score follows severity.",
                ["Outcome", "Among", "Subjects", "Spearman's rho", "95 % interval"],
                [.. correlations.Select(correlation => Row(correlation, input.Labels))]
            );
        }

        var scored = input.Summary.ScoredSubjects.Where(subject => !subject.Unanswered).ToList();
        var columns = OutcomeCorrelation.ColumnsOf(input.Plan).Where(column => input.MayShow(column.Name));
        foreach (var (index, column) in columns.Index())
        {
            var name = $"outcome-{index + 1}";
            yield return column.IsQuantity
                ? Scatter(input, name, column, scored)
                : ByCategory(input, name, column, scored);
        }
    }

    private static string[] Row(OutcomeCorrelation correlation, ClassLabels labels) =>
        [
            Capitalise(correlation.Column),
            correlation.Class is { } diagnosis ? labels.Of(diagnosis) : "All",
            Number(correlation.N),
            Fixed(correlation.Rho, 2),
            correlation.Interval is { } range ? $"{Fixed(range.Low, 2)} to {Fixed(range.High, 2)}" : Missing,
        ];

    private static Figure Scatter(ReportInput input, string name, TableColumn column, List<LabelledScore> scored)
    {
        Series PointsOf(Diagnosis diagnosis)
        {
            var points =
                from subject in scored
                where Classes.From(subject.IsAdhd) == diagnosis && column.Numbers[subject.Subject] is not null
                orderby subject.Probability
                select (column.Numbers[subject.Subject]!.Value, subject.Probability);
            return new Series(input.Labels.Of(diagnosis), [.. points], Palette.ForClass(diagnosis));
        }

        return LineChart.Create(
            name,
            title: $"The score against {column.Name}",
            caption: "One point a subject.",
            x: Axis.Around(Capitalise(column.Name), column.Numbers.OfType<double>()),
            y: Axis.ZeroToOne($"Probability of {input.Labels.Adhd}"),
            [.. Classes.InOrder.Select(PointsOf)]
        );
    }

    /// <summary>A category has no correlation, so each of its values gets a box plot.</summary>
    private static Figure ByCategory(ReportInput input, string name, TableColumn column, List<LabelledScore> scored)
    {
        const int MostInHalfWidth = 3;

        var subgroups = Bands.Of(column, edges: []);
        var svg = new Svg(subgroups.Count > MostInHalfWidth ? Svg.FullWidth : Svg.HalfWidth, Panel.ChartHeight);
        var x = Axis.Categories([.. subgroups.Select(subgroup => subgroup.Name)]);
        var panel = Panel.Filling(svg, x, Axis.ZeroToOne($"Probability of {input.Labels.Adhd}"));
        List<object?[]> csvRows = [];
        foreach (var (place, subgroup) in subgroups.Index())
        {
            var members = scored
                .Where(subject => subgroup.Subjects.Contains(subject.Subject))
                .OrderBy(subject => subject.Probability);
            var points = members
                .Select(subject => new NamedValue(input.SubjectName(subject), subject.Probability))
                .ToList();
            BoxPlot.Draw(panel, place, points, new Pen(Palette.Navy, Width: 0, Mark.Dot));
            csvRows.AddRange(points.Select(point => new object?[] { subgroup.Name, point.Name, point.Value }));
        }

        var csv = Csv.Text("value,subject,probability", csvRows);
        return new Figure(name, $"The score by {column.Name}", $"One point a subject, {BoxPlot.Key}", svg, csv);
    }
}
