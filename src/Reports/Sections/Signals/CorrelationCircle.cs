using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>The electrodes on a circle, with chords between those whose correlation differs most by class.</summary>
internal static class CorrelationCircle
{
    private const int MaxChords = 25;
    private const double CentreX = 170;
    private const double CentreY = 160;
    private const double Radius = 125;
    private const double LabelRadius = 144;

    public static Figure Build(
        IReadOnlyList<string> electrodes,
        IReadOnlyList<SampledSegment> adhd,
        IReadOnlyList<SampledSegment> control,
        ClassLabels labels
    )
    {
        List<Pair> pairs = [];
        for (var first = 0; first < electrodes.Count; first++)
        {
            for (var second = 0; second < first; second++)
            {
                var inAdhd = MeanCorrelation(adhd, first, second);
                var inControl = MeanCorrelation(control, first, second);
                pairs.Add(new Pair(first, second, inAdhd, inControl));
            }
        }

        var csvRows = pairs.Select(pair =>
            new object?[] { electrodes[pair.First], electrodes[pair.Second], pair.InAdhd, pair.InControl }
        );
        return new Figure(
            Name: "connectivity",
            Title: "Connectivity circle",
            Caption: $"The {MaxChords} pairs whose mean correlation differs most, "
                + $"as {labels.Adhd} less {labels.Control}.",
            Draw(electrodes, pairs),
            Csv.Text("first,second,adhd,control", csvRows)
        );
    }

    /// <summary>A flat channel has no correlation, so such a segment is left out.</summary>
    private static double MeanCorrelation(IReadOnlyList<SampledSegment> segments, int first, int second)
    {
        var correlations = segments.Select(segment => Pearson(segment.Electrode(first), segment.Electrode(second)));
        return correlations.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
    }

    private static double Pearson(float[] first, float[] second) =>
        Correlation.Pearson(first.Select(value => (double)value), second.Select(value => (double)value));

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
