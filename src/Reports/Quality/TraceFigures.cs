using AdhdEeg.Extraction.Quality;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Quality;

/// <summary>
/// A recording's traces before and after the cleaning, one electrode under another and all on one scale.
/// </summary>
internal sealed class TraceFigures(CleaningPicture picture, PreparationSummary summary, string unit)
{
    private const double RowHeight = 19;
    private const double LeftMargin = 90;
    private const double RightMargin = 16;

    /// <summary>The rows lie about this many of the recording's usual deviations apart.</summary>
    private const double DeviationsInARow = 6;

    private const int LongestLabel = 11;

    public static Pen BeforePen { get; } = new(Palette.Vermilion, Width: 0.8);

    public static Pen AfterPen { get; } = new(Palette.Navy, Width: 0.8);

    /// <summary>The distance between rows in the signal's unit, to one digit.</summary>
    private double Spacing
    {
        get
        {
            var rough = summary.Amplitude > 0 ? DeviationsInARow * summary.Amplitude : 1;
            var powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(rough)));
            return Math.Round(rough / powerOfTen) * powerOfTen;
        }
    }

    public Figure Kept()
    {
        var excerpt = picture.Kept;
        var changed = excerpt
            .Before.Zip(excerpt.After!, (before, after) => LookAlike(before, after) ? [] : before)
            .ToArray();
        return changed.Any(trace => trace.Length > 0)
            ? Draw("kept", "The kept segment that the cleaning changed most", excerpt, changed)
            : Draw("kept", "The largest of the kept segments", excerpt, before: null);
    }

    public Figure? Rejected() =>
        picture.Rejected is { } excerpt
            ? Draw("rejected", "The largest of the rejected segments", excerpt, excerpt.Before)
            : null;

    private Figure Draw(string name, string title, Excerpt excerpt, float[][]? before)
    {
        var rows = picture.Electrodes.Count;
        var plotHeight = (rows + 3) * RowHeight;
        var svg = new Svg(Svg.FullWidth, Panel.TopMargin + plotHeight + Panel.BottomMargin);
        var seconds = (excerpt.Before.Max(trace => trace.Length) - 1) / picture.RateHz;
        var time = Axis.Between("Time (s)", excerpt.StartSeconds, excerpt.StartSeconds + seconds);
        var electrodes = Axis.Categories([.. picture.Electrodes.Select(Label)]) with { From = rows + 0.5, To = -2.5 };
        var box = new Box(LeftMargin, Panel.TopMargin, Svg.FullWidth - LeftMargin - RightMargin, plotHeight);
        var panel = new Panel(svg, box, time, electrodes);
        DrawRows(before ?? [], BeforePen);
        DrawRows(excerpt.After ?? [], AfterPen);
        if (before is not null && excerpt.After is not null)
            panel.Legend([("Before", BeforePen with { Width = 2 }), ("After", AfterPen with { Width = 2 })]);

        var stars = summary.Interpolated.Count > 0 ? " An asterisk marks an interpolated electrode." : "";
        return new Figure(
            name,
            title,
            $"The rows are {Prose.Number(Spacing)}{NoBreakSpace}{unit} apart.{stars}",
            svg,
            Csv: ""
        );

        void DrawRows(float[][] traces, Pen pen)
        {
            var spacing = Spacing;
            foreach (var (row, trace) in traces.Index())
            {
                var ys = trace.Select(value => Math.Clamp(panel.Y(row - value / spacing), box.Top, box.Bottom));
                svg.Trace(box.Left, box.Right, [.. ys], pen);
            }
        }
    }

    /// <summary>Whether two traces lie within half a pixel of each other.</summary>
    private bool LookAlike(float[] first, float[] second)
    {
        var halfPixel = Spacing / RowHeight / 2;
        return first.Zip(second).All(pair => Math.Abs(pair.First - pair.Second) < halfPixel);
    }

    private string Label(string electrode)
    {
        var name = electrode.Length > LongestLabel ? $"…{electrode[^(LongestLabel - 1)..]}" : electrode;
        return summary.Interpolated.Contains(electrode) ? $"{name}*" : name;
    }
}
