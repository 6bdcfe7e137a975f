using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Each class's mean power spectrum, and the frequencies at which the classes differ.</summary>
internal sealed class SpectrumFigures(ReportInput input, SubjectSpectra spectra)
{
    /// <summary>The mean over electrodes. Point 0 is at 1 Hz.</summary>
    private readonly ClassDifference _classes = spectra.Compare(Elementwise.Mean, ClusterTest.InARow(spectra.TopHz));

    private Axis Frequencies => Axis.Between("Frequency (Hz)", 0, spectra.TopHz);

    public static IEnumerable<Block> Build(ReportInput input)
    {
        var spectra = new SubjectSpectra(input);
        var figures = new SpectrumFigures(input, spectra);
        return [figures.ByClass(), figures.Difference(), .. PowerMaps.Build(input, spectra), DescribeTests(input)];
    }

    private static Paragraph DescribeTests(ReportInput input)
    {
        var method =
            "Each figure that marks clusters has its own cluster-based permutation test over subjects, "
            + $"with Student's t, a threshold at p = 0.05, and {Number(ClusterTest.Shuffles)} shuffles. "
            + "A significant cluster says that the classes differ, and not where the difference begins or ends.";
        var hasBatches = input.Summary.Batches is { Groups.Count: > 0 };
        var warning = hasBatches ? " The tests take no notice of the batches, so a difference may be theirs." : "";
        return new Paragraph(method + warning, ParagraphStyle.Note);
    }

    private static string Frequency(Cluster cluster) =>
        cluster.Points.Count == 1
            ? $"{cluster.Points[0] + 1} Hz"
            : $"{cluster.Points[0] + 1}–{cluster.Points[^1] + 1} Hz";

    private Figure ByClass()
    {
        Series LineOf(Diagnosis diagnosis)
        {
            var pen = new Pen(Palette.ForClass(diagnosis).Colour, Width: 2, Dashed: diagnosis == Diagnosis.Control);
            return Line(input.Labels.Of(diagnosis), pen, point => _classes.Mean(diagnosis == Diagnosis.Adhd, point));
        }

        List<Series> lines = [.. Classes.InOrder.Select(LineOf)];
        return LineChart.Create(
            name: "spectra",
            title: "Power spectra by class",
            caption: $"The prepared signal, as the mean in decibels over electrodes and {spectra.Source}. "
                + "The bands are 95 % intervals of the mean over subjects.",
            x: Frequencies,
            y: LineChart.FitY($"Density (dB re 1 {input.UnitSymbol}²/Hz)", lines),
            lines
        );
    }

    private Figure Difference()
    {
        var zero = Series.Guide((0, 0), (spectra.TopHz, 0));
        List<Series> lines = [zero, Line("Difference", new Pen(Palette.Navy, Width: 2), _classes.Difference)];
        foreach (var cluster in _classes.Significant)
        {
            var fromHz = cluster.Points[0] + 0.5;
            var toHz = Math.Min(spectra.TopHz, cluster.Points[^1] + 1.5);
            lines.Add(
                new Series("Significant cluster", [(fromHz, 0), (toHz, 0)], new Pen(Palette.Vermilion, Width: 5))
            );
        }

        return LineChart.Create(
            name: "spectra-difference",
            title: $"The spectrum of {input.Labels.Adhd} less that of {input.Labels.Control}",
            caption: $"With its 95 % interval. {DescribeClusters()}",
            x: Frequencies,
            y: LineChart.FitY("Difference (dB)", lines),
            lines
        );
    }

    private string DescribeClusters()
    {
        string Describe(Cluster cluster) => $"{Frequency(cluster)} ({Direction(cluster)}, {PStatement(cluster.P)})";

        if (_classes.Significant.Any())
            return $"Significant: {List(_classes.Significant.Select(Describe))}.";
        var nearest = _classes.Clusters is [var heaviest, ..] ? $" The heaviest is {Describe(heaviest)}." : "";
        return $"No cluster is significant.{nearest}";
    }

    private string Direction(Cluster cluster) =>
        $"higher in {input.ClassName(isAdhd: _classes.TValues[cluster.Points[0]] > 0)}";

    private Series Line(string name, Pen pen, Func<int, Estimate> estimateAt)
    {
        var estimates = Enumerable.Range(0, spectra.TopHz).Select(estimateAt).ToList();
        var points = estimates.Select((estimate, point) => (Hz: point + 1.0, estimate.Value));
        return new Series(name, [.. points], pen) { Intervals = estimates.ConvertAll(estimate => estimate.Interval) };
    }
}
