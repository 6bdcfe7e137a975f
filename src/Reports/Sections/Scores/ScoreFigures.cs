using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>Curves and plots of the subject-wise predictions.</summary>
internal static class ScoreFigures
{
    private const int CalibrationBins = 5;

    /// <summary>Chance in a ROC curve, and perfection in a calibration plot.</summary>
    public static Series Diagonal { get; } = Series.Guide((0, 0), (1, 1));

    /// <summary>Each subject's probability, from the lowest to the highest, marked by their true class.</summary>
    public static Figure RankedSubjects(ReportInput input)
    {
        var ranked = input.Summary.ScoredSubjects.OrderBy(subject => subject.Probability).ToList();

        var svg = new Svg(Svg.FullWidth, height: 280);
        var x = Axis.Between("Subjects, by rank", 0, ranked.Count + 1, steps: 8, minStep: 1);
        var panel = Panel.Filling(svg, x, Axis.ZeroToOne($"Probability of {input.Labels.Adhd}"));
        panel.HorizontalLine(LabelledScore.Threshold, Palette.Reference);

        List<object?[]> csvRows = [];
        foreach (var (index, subject) in ranked.Index())
        {
            var name = input.SubjectName(subject);
            var pen = Palette.ForClass(Classes.From(subject.IsAdhd));
            var tooltip = $"{name}: {Fixed(subject.Probability, 3)}";
            panel.Point(index + 1, subject.Probability, pen, radius: 3.6, tooltip);
            csvRows.Add([name, input.ClassName(subject.IsAdhd), subject.Probability]);
        }

        panel.Legend(Classes.InOrder.Select(diagnosis => (input.Labels.Of(diagnosis), Palette.ForClass(diagnosis))));
        return new Figure(
            Name: "subjects",
            Title: "Each subject's score",
            Caption: "The mean over that subject's examples, from models that never saw them. "
                + "Point at one for its name.",
            svg,
            Csv.Text("subject,class,probability", csvRows)
        );
    }

    /// <summary>Among subjects with similar probabilities, the share that really is in the ADHD class.</summary>
    public static Figure Calibration(IReadOnlyList<LabelledScore> subjects, ClassLabels labels)
    {
        var bins = subjects.GroupBy(subject => BinOf(subject.Probability)).OrderBy(bin => bin.Key).ToList();
        List<(double X, double Y)> points = [];
        List<Interval> intervals = [];
        foreach (var bin in bins)
        {
            var predicted = bin.Average(subject => subject.Probability);
            var observed = bin.Average(subject => subject.IsAdhd ? 1.0 : 0.0);
            points.Add((predicted, observed));
            intervals.Add(Interval.Wilson(observed, bin.Count()));
        }

        var sizes = List(bins.Select(bin => Number(bin.Count())));
        return LineChart.Create(
            name: "calibration",
            title: "Calibration",
            caption: $"Subjects in {CalibrationBins} equal bins of probability. The points hold {sizes} of them. "
                + "The bars are Wilson's 95 % intervals. A calibrated model lies on the diagonal.",
            x: Axis.ZeroToOne("Mean predicted probability"),
            y: Axis.ZeroToOne($"Share that is {labels.Adhd}"),
            [Diagonal, new Series("Subjects", points, Palette.Main) { Intervals = intervals }]
        );
    }

    /// <summary>The cumulative distribution of the shuffled runs' AUCs, and a vertical line at the real one.</summary>
    public static Figure AgainstChance(PermutationTest test)
    {
        var ascending = test.ShuffledAucs.Order().ToList();
        var cumulative = ascending.Select((auc, rank) => (auc, (rank + 1.0) / ascending.Count)).ToList();
        var shuffled = new Series("Shuffled", cumulative, new Pen(Palette.Grey, Width: 1.5));
        var real = new Series("Real", [(test.Auc, 0), (test.Auc, 1)], new Pen(Palette.Vermilion, Width: 2));
        return LineChart.Create(
            name: "permutations",
            title: "Against chance",
            caption: $"The AUC with diagnoses shuffled, beside the real one: {PStatement(test.P)}.",
            x: Axis.ZeroToOne("AUC over subjects"),
            y: Axis.ZeroToOne("Share of shuffles at or below"),
            [shuffled, real]
        );
    }

    /// <summary>A probability of exactly 1 belongs to the last bin.</summary>
    private static int BinOf(double probability) => Math.Min(CalibrationBins - 1, (int)(probability * CalibrationBins));
}
