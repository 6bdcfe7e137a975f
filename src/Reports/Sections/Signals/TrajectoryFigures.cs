using System.Numerics.Tensors;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>
/// The figures for a model of the raw signal, in which each time point is a position among the electrodes' values:
/// the t-SNE embedding of those points, the electrodes' correlations, and recurrence plots.
/// </summary>
internal static class TrajectoryFigures
{
    private const int MaxEmbeddedPoints = 1600;
    private const int PointsPerLayer = 100;
    private const int MaxRecurrencePoints = 128;

    public static IEnumerable<Block> Build(ReportInput input)
    {
        if (input.Results.Final.Details.Embedding is { } embedding)
            yield return Embedding(ReadPoints(embedding), input.Labels);

        yield return CorrelationCircle.Build(input);
        yield return RecurrencePlots(input, OneSegment(input, Diagnosis.Adhd), OneSegment(input, Diagnosis.Control));
    }

    private static SampledSegment OneSegment(ReportInput input, Diagnosis diagnosis) =>
        SignalSample.MiddleSegment(input, SignalSample.Recordings(input.Dataset, diagnosis)[0]);

    /// <summary>Each point is stored as three numbers: x, y, and 1 for ADHD or 0 for a control.</summary>
    private static List<EmbeddedPoint> ReadPoints(float[] embedding) =>
        [.. embedding.Chunk(3).Select(point => new EmbeddedPoint(point[0], point[1], Classes.From(point[2] > 0)))];

    private static Figure Embedding(List<EmbeddedPoint> points, ClassLabels labels)
    {
        // The classes are drawn in alternate layers, so that neither hides the other.
        List<Series> layers = [];
        foreach (var layer in points.Take(MaxEmbeddedPoints).Chunk(PointsPerLayer))
        {
            foreach (var diagnosis in Classes.InOrder)
            {
                var ofClass = layer.Where(point => point.Diagnosis == diagnosis).Select(point => (point.X, point.Y));
                var pen = Palette.ForClass(diagnosis) with { Faint = true };
                layers.Add(new Series(labels.Of(diagnosis), [.. ofClass], pen));
            }
        }

        return LineChart.Create(
            name: "embedding",
            title: "The embedding, coloured by class",
            caption: "Time points of the final model's training subjects.",
            x: Axis.Around("t-SNE 1 (deviations)", points.Select(point => point.X)),
            y: Axis.Around("t-SNE 2 (deviations)", points.Select(point => point.Y)),
            layers
        );
    }

    private static Figure RecurrencePlots(ReportInput input, SampledSegment adhd, SampledSegment control)
    {
        var timePoints = Math.Min(MaxRecurrencePoints, adhd.Samples);
        var time = Axis.Between("Time (s)", 0, timePoints / adhd.RateHz);
        return HeatmapChart.Create(
            name: "recurrence",
            title: "Recurrence plots",
            caption: "The distance between every two time points, over all electrodes, "
                + "for one subject of each class. Dark is alike.",
            x: time,
            y: time,
            columns: timePoints,
            [RecurrencePlot(input, adhd, timePoints), RecurrencePlot(input, control, timePoints)]
        );
    }

    private static Heatmap RecurrencePlot(ReportInput input, SampledSegment segment, int timePoints)
    {
        var points = Enumerable.Range(0, timePoints).Select(segment.TimePoint).ToList();
        List<double> distances = [];
        foreach (var first in points)
        {
            foreach (var second in points)
                distances.Add(TensorPrimitives.Distance<float>(first, second));
        }

        var mean = distances.Average();
        var recording = segment.Recording;
        return new Heatmap(
            $"{input.Labels.Of(recording.Diagnosis)}: {input.Names.Subject(recording.Subject)}",
            [.. distances.Select(distance => distance / mean)],
            ColourMap.Magnitude,
            Axis.Between("Distance over its mean", 0, 2, steps: 4)
        );
    }

    private readonly record struct EmbeddedPoint(double X, double Y, Diagnosis Diagnosis);
}
