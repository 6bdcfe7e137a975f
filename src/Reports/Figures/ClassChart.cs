using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;

namespace AdhdEeg.Reports.Figures;

/// <summary>One subject's value.</summary>
internal sealed record SubjectValue(string Subject, Diagnosis Diagnosis, double Value);

/// <summary>Something that was measured for each subject. Its title names the unit.</summary>
internal sealed record Quantity(string Title, IReadOnlyList<SubjectValue> Values);

/// <summary>A grid with one panel for each quantity, and in it a box plot for each class.</summary>
internal static class ClassChart
{
    private const int MinColumns = 2;
    private const int MaxColumns = 3;
    private const double RowHeight = 230;

    public static Figure Create(
        string name,
        string title,
        string caption,
        ClassLabels labels,
        IReadOnlyList<Quantity> quantities
    )
    {
        var columns = Math.Clamp(quantities.Count, MinColumns, MaxColumns);
        var rows = (quantities.Count + columns - 1) / columns;
        var columnWidth = Svg.FullWidth / columns;
        var svg = new Svg(Svg.FullWidth, rows * RowHeight);
        foreach (var (index, quantity) in quantities.Index())
        {
            var (row, column) = Math.DivRem(index, columns);
            var box = new Box(
                Left: column * columnWidth + 68,
                Top: row * RowHeight + 12,
                Width: columnWidth - 84,
                Height: RowHeight - 44
            );
            DrawPanel(svg, box, labels, quantity);
        }

        var csv = Csv.Text("quantity,subject,class,value", CsvRows(labels, quantities));
        return new Figure(name, title, caption, svg, csv);
    }

    private static void DrawPanel(Svg svg, Box box, ClassLabels labels, Quantity quantity)
    {
        var x = Axis.Categories([.. Classes.InOrder.Select(labels.Of)]);
        var y = Axis.Around(quantity.Title, quantity.Values.Select(value => value.Value));
        var panel = new Panel(svg, box, x, y);
        foreach (var (place, diagnosis) in Classes.InOrder.Index())
        {
            var points = quantity
                .Values.Where(value => value.Diagnosis == diagnosis)
                .Select(value => new NamedValue(value.Subject, value.Value));
            BoxPlot.Draw(panel, place, points, Palette.ForClass(diagnosis));
        }
    }

    private static IEnumerable<object?[]> CsvRows(ClassLabels labels, IReadOnlyList<Quantity> quantities)
    {
        foreach (var quantity in quantities)
        {
            foreach (var (subject, diagnosis, value) in quantity.Values)
                yield return [quantity.Title, subject, labels.Of(diagnosis), value];
        }
    }
}
