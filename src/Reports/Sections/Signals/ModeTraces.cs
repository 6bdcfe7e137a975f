using AdhdEeg.Evaluation;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>One electrode's segment and the modes that it was split into, one under another.</summary>
/// <param name="electrode">The electrode's index.</param>
/// <param name="names">The name of the electrode's own signal, and then each mode's.</param>
/// <param name="modes">The electrode's modes, each as long as the segment.</param>
internal sealed class ModeTraces(
    SampledSegment segment,
    int electrode,
    IReadOnlyList<string> names,
    IEnumerable<float[]> modes
)
{
    private const double RowHeight = 84;
    private const double RowGap = 14;
    private const double TopMargin = 10;
    private const double LeftMargin = 70;
    private const double RightMargin = 16;
    private const int MaxPoints = 1500;

    private readonly float[][] _signals = [segment.Electrode(electrode), .. modes];

    public double PlotWidth { get; init; } = Svg.FullWidth - LeftMargin - RightMargin;

    /// <summary>Draws something to the right of a trace. It is given the row's number and the trace's box.</summary>
    public Action<Svg, int, Box>? DrawBeside { get; init; }

    public Figure ToFigure(ReportInput input)
    {
        var svg = new Svg(Svg.FullWidth, names.Count * RowHeight + Panel.BottomMargin);
        for (var row = 0; row < _signals.Length; row++)
        {
            var box = new Box(LeftMargin, TopMargin + row * RowHeight, PlotWidth, RowHeight - RowGap);
            DrawTrace(svg, box, row);
            DrawBeside?.Invoke(svg, row, box);
        }

        var subject = input.Names.Subject(segment.Recording.Subject);
        return new Figure(
            Name: "segment",
            Title: "One segment with its modes",
            Caption: $"{input.Electrodes[electrode]} of subject {subject}. Amplitudes are in {AmplitudeUnit(input)}.",
            svg,
            Csv.Text($"seconds,{string.Join(',', names)}", CsvRows())
        );
    }

    private static string AmplitudeUnit(ReportInput input)
    {
        if (input.Study.Prepare.Normalise != "off")
            return "deviations";
        return input.IsInMicrovolts ? "µV" : "the file's unit";
    }

    /// <summary>A row is low, so it has ticks only at its ends, and only the last row labels the time.</summary>
    private void DrawTrace(Svg svg, Box box, int row)
    {
        var points = _signals[row].Select((value, sample) => (X: sample / segment.RateHz, Y: (double)value)).ToList();

        var time = Axis.Between("Time (s)", 0, segment.Samples / segment.RateHz);
        var amplitude = Axis.Around(names[row], points.Select(point => point.Y), steps: 3);
        var x = row == names.Count - 1 ? time : time.WithoutText();
        var y = amplitude with { Ticks = [amplitude.Ticks[0], amplitude.Ticks[^1]] };

        new Panel(svg, box, x, y).Series(Spread.Evenly(points, MaxPoints), new Pen(Palette.Navy, Width: 0.9));
    }

    private IEnumerable<object?[]> CsvRows()
    {
        for (var sample = 0; sample < segment.Samples; sample++)
            yield return [sample / segment.RateHz, .. _signals.Select(signal => Math.Round(signal[sample], 4))];
    }
}
