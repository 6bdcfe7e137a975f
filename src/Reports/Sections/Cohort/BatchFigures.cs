using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Reports.Sections.Cohort;

/// <summary>A map of the subjects' signatures, and the distances between them in the order of recording.</summary>
internal sealed class BatchFigures(BatchFindings batches, BatchPicture picture, ClassLabels labels)
{
    private const double Height = 400;
    private const double StripHeight = 9;

    /// <summary>The colours span this share of the distances, so that a few odd subjects do not use them up.</summary>
    private const double ColouredShare = 0.96;

    private readonly Dictionary<string, string> _batchOf = batches.BySubject();
    private readonly List<string> _batchNames = [.. batches.Groups.Select(batch => batch.Name)];

    public Figure Map(Func<string, string> nameOf)
    {
        // They are sorted as shown, since the order of the real names would give anonymised ones away.
        var subjects = picture.Subjects.OrderBy(subject => nameOf(subject.Name), StringComparer.Ordinal).ToList();
        var legend = LegendRows();
        var top = 14 + legend.Count * 18;
        var svg = new Svg(Svg.HalfWidth, Math.Max(Height, top + 300));
        var x = Axis.Around("First component", subjects.Select(subject => (double)subject.X));
        var y = Axis.Around("Second component", subjects.Select(subject => (double)subject.Y));
        var panel = new Panel(svg, new Box(62, top, svg.Width - 78, svg.Height - top - Panel.BottomMargin), x, y);
        foreach (var subject in subjects)
            panel.Point(subject.X, subject.Y, PenOf(subject), radius: 3.8, tooltip: nameOf(subject.Name));
        foreach (var (row, entries) in legend.Index())
            svg.Legend(panel.Box.Left, 12 + row * 18, entries);

        object?[] CsvRow(MappedSubject subject) =>
            [
                nameOf(subject.Name),
                labels.Of(Classes.From(subject.IsAdhd)),
                _batchOf.GetValueOrDefault(subject.Name),
                subject.X,
                subject.Y,
            ];

        return new Figure(
            Name: "batch-map",
            Title: "A map of the subjects",
            Caption: $"The principal components of {subjects.Count} subjects' signatures, which say how their "
                + "electrodes vary together. It is made without the diagnoses. Point at a subject for its name.",
            svg,
            Csv.Text("subject,class,batch,first_component,second_component", subjects.Select(CsvRow))
        );
    }

    public Figure Distances()
    {
        var count = picture.Subjects.Count;
        var distances = picture.Distances.SelectMany(row => row).Select(distance => (double)distance).ToList();
        var between = distances.Where(distance => distance > 0).DefaultIfEmpty().ToList();
        var scale = Axis.Between("Distance", between.Quantile(1 - ColouredShare), between.Quantile(ColouredShare));

        var svg = new Svg(Svg.HalfWidth, Height);
        var order = Axis.Between("Subjects in recording order", 0.5, count + 0.5, minStep: 1);
        var box = new Box(Left: 56, Top: 54, Width: 300, Height: 300);
        new Panel(svg, box, order, order).Heatmap(distances, count, ColourMap.Magnitude, scale);
        ColourBar.Draw(svg, box.Right + 8, box.Top, box.Height, ColourMap.Magnitude, scale);
        DrawStrip(svg, box, box.Top - 14, "Class", subject => Palette.ForClass(Classes.From(subject.IsAdhd)).Colour);
        if (_batchNames.Count > 0)
            DrawStrip(svg, box, box.Top - 28, "Batch", subject => PenOf(subject).Colour);

        var rows = distances.Select(
            (distance, at) => new object?[] { at / count + 1, at % count + 1, Math.Round(distance, 2) }
        );
        return new Figure(
            Name: "batch-distances",
            Title: "Distances between subjects",
            Caption: $"In {BatchWording.Order(batches)}. Dark is alike, so a batch is a dark square on the diagonal. "
                + $"In the strip of classes, {labels.Adhd} is vermilion and {labels.Control} is blue.",
            svg,
            Csv.Text("first,second,distance", rows)
        );
    }

    private void DrawStrip(Svg svg, Box matrix, double top, string name, Func<MappedSubject, string> colourOf)
    {
        var width = matrix.Width / picture.Subjects.Count;
        svg.Label(matrix.Left - 6, top + StripHeight / 2, name, Anchor.End);

        // Each cell reaches a little into the next, or a gap would show between them.
        foreach (var (index, subject) in picture.Subjects.Index())
            svg.Rect(new Box(matrix.Left + index * width, top, width + 0.5, StripHeight), colourOf(subject));
    }

    /// <summary>The shape gives the class, and the colour gives the batch where there is one.</summary>
    private Pen PenOf(MappedSubject subject)
    {
        var pen = Palette.ForClass(Classes.From(subject.IsAdhd));
        if (!_batchOf.TryGetValue(subject.Name, out var batch))
            return _batchNames.Count > 0 ? pen with { Colour = Palette.Grey } : pen;
        return pen with { Colour = Palette.ForBatch(_batchNames.IndexOf(batch)) };
    }

    private List<List<(string Label, Pen Pen)>> LegendRows()
    {
        const double RowWidth = 370;

        Pen ClassPen(Diagnosis diagnosis) =>
            _batchNames.Count > 0
                ? Palette.ForClass(diagnosis) with
                {
                    Colour = Palette.Grey,
                }
                : Palette.ForClass(diagnosis);

        List<List<(string Label, Pen Pen)>> rows =
        [
            [.. Classes.InOrder.Select(diagnosis => (labels.Of(diagnosis), ClassPen(diagnosis)))],
        ];
        var room = 0.0;
        foreach (var (index, name) in _batchNames.Index())
        {
            var label = batches.Column is null ? $"Batch {name}" : name;
            if (Svg.LegendWidth(label) > room)
            {
                rows.Add([]);
                room = RowWidth;
            }

            rows[^1].Add((label, new Pen(Palette.ForBatch(index), Width: 6)));
            room -= Svg.LegendWidth(label);
        }

        return rows;
    }
}
