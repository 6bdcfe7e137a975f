using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Sections;
using AdhdEeg.Reports.Tables;

namespace AdhdEeg.Reports.Figures;

/// <summary>One electrode's segment and its components, one under another.</summary>
internal static class Traces
{
    private const double RowHeight = 84;
    private const int MostPoints = 1500;

    /// <summary>With <paramref name="beside"/>, the caller draws something to the right of each row.</summary>
    public static Figure Of(
        ReportInput findings,
        SampledSegment segment,
        int electrode,
        IReadOnlyList<string> names,
        IReadOnlyList<float[]> signals,
        double plotWidth = Svg.Wide - 86,
        Action<Svg, int, Box>? beside = null
    )
    {
        var (svg, time) = (
            new Svg(Svg.Wide, names.Count * RowHeight + 46),
            Axis.Between("Time (s)", 0, segment.Samples / segment.RateHz)
        );
        foreach (var (row, signal) in signals.Index())
        {
            var box = new Box(70, 10 + row * RowHeight, plotWidth, RowHeight - 14);
            var amplitude = Axis.Around(names[row], signal.Select(value => (double)value), 3);
            var panel = new Panel(
                svg,
                box,
                row == names.Count - 1 ? time : time.Bare,
                amplitude with
                {
                    Ticks = [amplitude.Ticks[0], amplitude.Ticks[^1]],
                }
            );
            panel.Series(
                Spread.Evenly([.. signal.Select((value, at) => (at / segment.RateHz, (double)value))], MostPoints),
                new Pen(Palette.Navy, 0.9)
            );
            beside?.Invoke(svg, row, box);
        }

        var unit = findings.Study.Prepare.Normalise == "off" ? SignalSample.UnitOf(findings.Dataset) : "deviations";
        return new Figure(
            "segment",
            "One segment with its modes",
            $"{findings.Dataset.Preparation.Electrodes[electrode]} of subject {findings.Names.Subject(segment.Recording.Subject)}. Amplitudes are in {(unit == "file's unit" ? "the " : "")}{unit}.",
            svg,
            Csv.Text(
                $"seconds,{string.Join(',', names)}",
                Enumerable
                    .Range(0, segment.Samples)
                    .Select(at =>
                        (object?[])[at / segment.RateHz, .. signals.Select(signal => Math.Round(signal[at], 4))]
                    )
            )
        );
    }
}
