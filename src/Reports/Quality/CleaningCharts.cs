using AdhdEeg.Evaluation;
using AdhdEeg.Extraction.Quality;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Quality;

/// <summary>What the cleaning did to a whole recording: to its spectra, and to each segment's amplitude.</summary>
internal static class CleaningCharts
{
    private const double Height = 240;
    private const double LeftMargin = 90;
    private const double RightMargin = 16;
    private const double PanelGap = 30;
    private const int MostSegments = 400;

    /// <summary>The axis of power ends this far below the highest value, since a flat channel has none.</summary>
    private const double RangeDb = 60;

    private static readonly Pen GoodChannel = new(Palette.Navy, Width: 0.7);
    private static readonly Pen BadChannel = new(Palette.Vermilion, Width: 1.8);
    private static readonly Pen KeptBefore = new(Palette.Grey, Width: 0, Mark.Ring);
    private static readonly Pen KeptAfter = new(Palette.Navy, Width: 0, Mark.Dot);
    private static readonly Pen Rejected = new(Palette.Vermilion, Width: 0, Mark.Diamond);

    public static Figure Spectra(CleaningPicture picture, PreparationSummary summary, string unit)
    {
        var before = InDecibels(picture.SpectraBefore);
        var after = InDecibels(picture.SpectraAfter);
        var isChanged = before.Zip(after).Any(pair => !pair.First.SequenceEqual(pair.Second));
        (string Heading, double[][] Spectra)[] panels = isChanged
            ? [("Before", before), ("After", after)]
            : [("", after)];

        var all = panels.SelectMany(panel => panel.Spectra).SelectMany(spectrum => spectrum).ToList();
        var lowest = all.DefaultIfEmpty().Max() - RangeDb;
        var power = Axis.Around($"Power (dB of {unit}²/Hz)", all.Where(value => value >= lowest));
        var frequency = Axis.Between("Frequency (Hz)", 1, after[0].Length);

        var svg = new Svg(Svg.FullWidth, Height);
        var width = (Svg.FullWidth - LeftMargin - RightMargin + PanelGap) / panels.Length - PanelGap;
        foreach (var (index, (heading, spectra)) in panels.Index())
        {
            var box = PlotBox(LeftMargin + index * (width + PanelGap), width);
            var panel = new Panel(svg, box, frequency, index == 0 ? power : power.WithoutText());
            panel.Heading(heading);
            foreach (var (electrode, spectrum) in picture.Electrodes.Zip(spectra))
            {
                var pen = summary.Interpolated.Contains(electrode) ? BadChannel : GoodChannel;
                svg.Trace(
                    box.Left,
                    box.Right,
                    [.. spectrum.Select(value => Math.Min(panel.Y(value), box.Bottom))],
                    pen
                );
            }
        }

        var bad = summary.Interpolated.Count > 0 ? " The thick orange ones are interpolated." : "";
        return new Figure("spectra", "Spectra", $"One line an electrode.{bad}", svg, Csv: "");
    }

    public static Figure Amplitudes(CleaningPicture picture, PreparationSummary summary, string unit)
    {
        var segments = Spread.Evenly([.. picture.Amplitudes], MostSegments);
        var time = Axis.Around("Start of the segment (s)", segments.Select(segment => segment.StartSeconds));
        var sizes = segments.SelectMany(segment => new double[] { 0, segment.Before, segment.After ?? 0 });
        var svg = new Svg(Svg.FullWidth, Height);
        var box = PlotBox(LeftMargin, Svg.FullWidth - LeftMargin - RightMargin);
        var panel = new Panel(svg, box, time, Axis.Around($"Peak to peak ({unit})", sizes));

        var changed = segments.Where(segment => segment.After is { } after && after != segment.Before);
        Series[] series =
        [
            new("Kept, before", [.. changed.Select(Before)], KeptBefore),
            new("Kept", [.. segments.Where(segment => segment.After is not null).Select(After)], KeptAfter),
            new("Rejected, before", [.. segments.Where(segment => segment.After is null).Select(Before)], Rejected),
        ];
        var shown = series.Where(each => each.Points.Count > 0).ToList();
        shown.ForEach(each => panel.Series(each.Points, each.Pen));
        var legend = shown.ConvertAll(each => (each.Name, each.Pen));
        if (summary.RejectionLimit is { } limit && panel.Y(limit) >= box.Top)
        {
            panel.HorizontalLine(limit, Palette.Reference);
            legend.Add(("Limit", Palette.Reference));
        }

        if (legend.Count > 1)
            panel.Legend(legend);
        var sample =
            segments.Count < picture.Amplitudes.Count ? $", for an even sample of {segments.Count} segments" : "";
        return new Figure(
            "amplitudes",
            "Each segment's amplitude",
            $"That of its largest electrode{sample}.",
            svg,
            Csv: ""
        );
    }

    private static (double, double) Before(SegmentAmplitude segment) => (segment.StartSeconds, segment.Before);

    private static (double, double) After(SegmentAmplitude segment) => (segment.StartSeconds, segment.After!.Value);

    private static Box PlotBox(double left, double width) =>
        new(left, Panel.TopMargin, width, Height - Panel.TopMargin - Panel.BottomMargin);

    private static double[][] InDecibels(float[][] spectra)
    {
        static double Decibels(float density) => 10 * Math.Log10(Math.Clamp(density, float.Epsilon, float.MaxValue));

        return Array.ConvertAll(spectra, spectrum => Array.ConvertAll(spectrum, Decibels));
    }
}
