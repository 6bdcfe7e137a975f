using System.Numerics.Tensors;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>The electrodes on a circle, with chords between those whose correlation differs most by class.</summary>
internal static class CorrelationCircle
{
    private const int MaxChords = 25;
    private const int SegmentsPerRecording = 30;
    private const double CentreX = 170;
    private const double CentreY = 160;
    private const double Radius = 125;
    private const double LabelRadius = 144;

    public static Figure Build(ReportInput input)
    {
        var electrodes = input.Electrodes;
        var labels = input.Labels;
        var adhd = MeanCorrelations(input, Diagnosis.Adhd);
        var control = MeanCorrelations(input, Diagnosis.Control);
        var pairs = PairsOf(electrodes.Count)
            .Select((pair, at) => new Pair(pair.First, pair.Second, adhd[at], control[at]))
            .ToList();

        var csvRows = pairs.Select(pair =>
            new object?[] { electrodes[pair.First], electrodes[pair.Second], pair.InAdhd, pair.InControl }
        );
        return new Figure(
            Name: "connectivity",
            Title: "Connectivity circle",
            Caption: $"The {MaxChords} pairs whose mean correlation differs most, "
                + $"as {labels.Adhd} less {labels.Control}, "
                + $"from up to {SegmentsPerRecording} segments of each recording.",
            Draw(electrodes, pairs),
            Csv.Text("first,second,adhd,control", csvRows)
        );
    }

    private static IEnumerable<(int First, int Second)> PairsOf(int electrodes) =>
        from first in Enumerable.Range(0, electrodes)
        from second in Enumerable.Range(0, first)
        select (first, second);

    /// <summary>Each pair's mean over a class's recordings, which have the same weight.</summary>
    private static double[] MeanCorrelations(ReportInput input, Diagnosis diagnosis)
    {
        double[] OfRecording(DatasetRecording recording) =>
            Elementwise.Mean(SignalSample.Segments(input, recording, SegmentsPerRecording).Select(Correlations));

        return Elementwise.Mean(SignalSample.Recordings(input.Dataset, diagnosis).Select(OfRecording));
    }

    /// <summary>Pearson's r of each pair: the cosine between the centred signals. A flat channel gives NaN.</summary>
    private static double[] Correlations(SampledSegment segment)
    {
        var centred = Enumerable.Range(0, segment.ElectrodeCount).Select(segment.Electrode).ToList();
        foreach (var signal in centred)
            TensorPrimitives.Subtract(signal, TensorPrimitives.Average<float>(signal), signal);

        var pairs = PairsOf(centred.Count);
        return
        [
            .. pairs.Select(pair =>
                (double)TensorPrimitives.CosineSimilarity(centred[pair.First], centred[pair.Second])
            ),
        ];
    }

    private static Svg Draw(IReadOnlyList<string> electrodes, List<Pair> pairs)
    {
        var svg = new Svg(Svg.HalfWidth, Panel.ChartHeight);
        var scale = Axis.AroundZero("Difference of correlation", pairs.Select(pair => pair.Difference));

        // The largest differences are drawn last, so that they lie on top.
        var ascending = pairs
            .Where(pair => double.IsFinite(pair.Difference))
            .OrderBy(pair => Math.Abs(pair.Difference));
        foreach (var pair in ascending.TakeLast(MaxChords))
        {
            var from = OnCircle(pair.First, electrodes.Count, Radius);
            var to = OnCircle(pair.Second, electrodes.Count, Radius);
            var colour = ColourMap.Difference.ColourAt(scale.Position(pair.Difference));
            svg.Path([from, to], new Pen(colour, Width: 2));
        }

        foreach (var (electrode, name) in electrodes.Index())
        {
            var dot = OnCircle(electrode, electrodes.Count, Radius);
            var label = OnCircle(electrode, electrodes.Count, LabelRadius);
            svg.Circle(dot.X, dot.Y, radius: 3, Palette.Black);
            svg.Text(label.X, label.Y, name, size: 11);
        }

        ColourBar.Draw(svg, left: 350, top: 40, height: 240, ColourMap.Difference, scale);
        return svg;
    }

    /// <summary>The first electrode is at the top, and the others follow clockwise.</summary>
    private static (double X, double Y) OnCircle(int electrode, int electrodeCount, double radius)
    {
        var halfTurns = 2.0 * electrode / electrodeCount;
        return (CentreX + radius * double.SinPi(halfTurns), CentreY - radius * double.CosPi(halfTurns));
    }

    /// <summary>Two electrodes, by their indexes, and their mean correlation in each class.</summary>
    private sealed record Pair(int First, int Second, double InAdhd, double InControl)
    {
        public double Difference => InAdhd - InControl;
    }
}
