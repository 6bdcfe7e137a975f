using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Tables;

namespace AdhdEeg.Reports.Figures;

/// <summary>One subject's or recording's value.</summary>
internal sealed record ClassValue(string Name, Diagnosis Diagnosis, double Value);

/// <summary>A box plot for each class, with the values over it.</summary>
internal static class ClassChart
{
    /// <summary>More points than this would hide each other, so an even sample of the sorted values is drawn.</summary>
    private const int MaxPoints = 300;

    public static Figure Figure(
        string name,
        string title,
        string caption,
        ClassLabels labels,
        IReadOnlyList<(string Title, IReadOnlyList<ClassValue> Values)> quantities
    ) =>
        new(
            name,
            title,
            caption,
            Draw(labels, quantities),
            Csv.Text(
                "quantity,subject,class,value",
                quantities.SelectMany(quantity =>
                    quantity.Values.Select(value =>
                        new object?[] { quantity.Title, value.Name, labels.Of(value.Diagnosis), value.Value }
                    )
                )
            )
        );

    /// <summary>One panel for each quantity, three to a row. A title names its unit.</summary>
    private static Svg Draw(
        ClassLabels labels,
        IReadOnlyList<(string Title, IReadOnlyList<ClassValue> Values)> quantities
    )
    {
        const double rowHeight = 230;
        var columns = Math.Clamp(quantities.Count, 2, 3);
        var (svg, width) = (
            new Svg(Svg.Wide, (quantities.Count + columns - 1) / columns * rowHeight),
            Svg.Wide / columns
        );
        foreach (var (index, (title, values)) in quantities.Index())
        {
            var box = new Box(
                index % columns * width + 68,
                index / columns * rowHeight + 12,
                width - 84,
                rowHeight - 44
            );
            var panel = new Panel(
                svg,
                box,
                Axis.Of([.. Wording.Classes.Select(labels.Of)]),
                Axis.Around(title, values.Select(value => value.Value))
            );
            foreach (var (place, diagnosis) in Wording.Classes.Index())
                DrawBox(
                    panel,
                    place,
                    [
                        .. values
                            .Where(value => value.Diagnosis == diagnosis && double.IsFinite(value.Value))
                            .OrderBy(value => value.Value),
                    ]
                );
        }

        return svg;
    }

    /// <summary>The quantile of ascending values, by linear interpolation.</summary>
    public static double Quantile(IReadOnlyList<double> sorted, double share)
    {
        var place = share * (sorted.Count - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    public static void DrawBox(Panel panel, int place, List<ClassValue> sorted)
    {
        if (sorted.Count == 0)
            return;
        foreach (var (index, value) in Spread.Evenly(sorted, MaxPoints).Index())
        {
            // Steps of the golden ratio keep neighbours apart, with no random choice.
            panel.Point(
                place + 0.44 * ((index * 0.618034 + 0.5) % 1 - 0.5),
                value.Value,
                Palette.Of(value.Diagnosis),
                2.8,
                value.Name
            );
        }

        var numbers = sorted.ConvertAll(value => value.Value);
        var (low, median, high, left, right) = (
            Quantile(numbers, 0.25),
            Quantile(numbers, 0.5),
            Quantile(numbers, 0.75),
            place - 0.3,
            place + 0.3
        );
        panel.Series([(left, low), (left, high), (right, high), (right, low), (left, low)], new Pen(Palette.Ink));
        panel.Series([(left, median), (right, median)], new Pen(Palette.Ink, 2.5));
    }
}
