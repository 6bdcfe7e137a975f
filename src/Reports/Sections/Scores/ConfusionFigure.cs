using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>The confusion matrix, with a row for each diagnosis and a column for each prediction.</summary>
internal static class ConfusionFigure
{
    private const double SquareHeight = 122;
    private const double MaxWidth = 280;

    public static Figure Build(IReadOnlyList<LabelledScore> subjects, int repeats, ClassLabels labels)
    {
        var confusion = Confusion.Count(subjects);
        string[] names = [labels.Adhd, labels.Control];
        double[][] counts =
        [
            [confusion.TruePositives, confusion.FalseNegatives],
            [confusion.FalsePositives, confusion.TrueNegatives],
        ];

        var svg = new Svg(Svg.HalfWidth, Panel.ChartHeight);
        var matrix = DrawAxes(svg, names).Box;
        var squareWidth = matrix.Width / 2;
        List<object?[]> csvRows = [];
        foreach (var (row, rowCounts) in counts.Index())
        {
            var diagnosed = rowCounts.Sum();
            foreach (var (column, count) in rowCounts.Index())
            {
                var left = matrix.Left + column * squareWidth;
                var top = matrix.Top + row * SquareHeight;
                var share = diagnosed > 0 ? count / diagnosed : 0;
                DrawSquare(svg, new Box(left, top, squareWidth, SquareHeight), count, share);
                csvRows.Add([names[row], names[column], count]);
            }
        }

        var averaged =
            repeats > 1
                ? " Each subject counts once, by their mean probability over the repeats, "
                    + "so the shares can differ from the means in the table."
                : "";
        return new Figure(
            Name: "confusion",
            Title: "Confusion matrix",
            Caption: $"Subject-wise, at the threshold of 0.5, with their share of each diagnosis.{averaged}",
            svg,
            Csv.Text("diagnosed,predicted,subjects", csvRows)
        );
    }

    /// <summary>The classes' names are the user's, so the left margin grows with them, up to a limit.</summary>
    private static Panel DrawAxes(Svg svg, string[] names)
    {
        var predicted = Axis.Categories(names, "Predicted");
        var diagnosed = Axis.Categories(names, "Diagnosed", downwards: true);
        var left = Math.Clamp(52 + diagnosed.LabelWidth, min: 110, max: 190);
        var width = Math.Min(MaxWidth, svg.Width - 10 - left);
        return new Panel(svg, new Box(left, Panel.TopMargin, width, 2 * SquareHeight), predicted, diagnosed);
    }

    private static void DrawSquare(Svg svg, Box box, double count, double share)
    {
        var textColour = ColourMap.Share.TextColourAt(share);
        svg.Rect(box, ColourMap.Share.ColourAt(share), new Pen(Palette.White, Width: 2));
        svg.Text(box.MiddleX, box.MiddleY - 10, Number(count), colour: textColour, size: 24, bold: true);
        svg.Text(box.MiddleX, box.MiddleY + 16, Percent(share), colour: textColour);
    }
}
