using System.Numerics.Tensors;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tables;

namespace AdhdEeg.Reports.Sections;

/// <summary>The figures of <c>tsne-cnn</c>: the embedding, recurrence plots and a circle of correlations.</summary>
internal static class TrajectoryFigures
{
    private const int RecurrencePoints = 128,
        Links = 25;

    public static IEnumerable<Block> Of(ReportInput findings)
    {
        if (findings.Summary.Stored.Final.Details.Embedding?.Chunk(3).ToList() is { } points)
        {
            var (x, y) = (
                Axis.Around("t-SNE 1 (deviations)", points.Select(point => (double)point[0])),
                Axis.Around("t-SNE 2 (deviations)", points.Select(point => (double)point[1]))
            );

            // The classes take turns, so that neither hides the other.
            yield return Chart.Lines(
                "embedding",
                "The embedding, coloured by class",
                "Time points of the final model's training subjects.",
                x,
                y,
                [
                    .. points
                        .Take(1600)
                        .Chunk(100)
                        .SelectMany(some =>
                            Wording.Classes.Select(own => new Series(
                                findings.Labels.Of(own),
                                [
                                    .. some.Where(point => point[2] > 0 == (own == Diagnosis.Adhd))
                                        .Select(point => ((double)point[0], (double)point[1])),
                                ],
                                Palette.Of(own) with
                                {
                                    Faint = true,
                                }
                            ))
                        ),
                ]
            );
        }

        var samples = Wording
            .Classes.Select(own =>
                SignalSample
                    .Recordings(findings.Dataset, own)
                    .Select(recording => SignalSample.Of(findings, recording, 1)[0])
                    .ToList()
            )
            .ToList();
        yield return Circle(findings.Dataset.Preparation.Electrodes, samples, findings.Labels);
        yield return Recurrences(findings, [.. samples.Select(own => own[0])]);
    }

    private static Figure Recurrences(ReportInput findings, List<SampledSegment> segments)
    {
        var count = Math.Min(RecurrencePoints, segments[0].Samples);
        var plots = segments.ConvertAll(segment =>
        {
            var points = Enumerable
                .Range(0, count)
                .Select(time => segment.Signal.Where((_, at) => at % segment.Samples == time).ToArray())
                .ToList();
            double[] distances =
            [
                .. points.SelectMany(first =>
                    points.Select(second => (double)TensorPrimitives.Distance<float>(first, second))
                ),
            ];
            var mean = distances.Average();
            return (
                $"{findings.Labels.Of(segment.Recording.Diagnosis)}: {findings.Names.Subject(segment.Recording.Subject)}",
                Array.ConvertAll(distances, distance => distance / mean),
                ColourMap.Magnitude,
                Axis.Between("Distance over its mean", 0, 2, 4)
            );
        });
        var time = Axis.Between("Time (s)", 0, count / segments[0].RateHz);
        return Chart.Pictures(
            "recurrence",
            "Recurrence plots",
            "The distance between every two time points, over all electrodes, for one subject of each class. Dark is alike.",
            time,
            time,
            count,
            plots
        );
    }

    private static Figure Circle(
        IReadOnlyList<string> electrodes,
        List<List<SampledSegment>> samples,
        ClassLabels labels
    )
    {
        List<(int First, int Second)> pairs =
        [
            .. from first in Enumerable.Range(0, electrodes.Count)
            from second in Enumerable.Range(0, first)
            select (first, second),
        ];
        var means = samples.ConvertAll(own =>
            SignalSection.Mean([
                .. own.Select(segment =>
                    pairs
                        .Select(pair =>
                            MathNet.Numerics.Statistics.Correlation.Pearson(
                                segment.Electrode(pair.First).Select(value => (double)value),
                                segment.Electrode(pair.Second).Select(value => (double)value)
                            )
                        )
                        .ToArray()
                ),
            ])
        );
        double[] gaps = [.. means[0].Zip(means[1], (adhd, control) => adhd - control)];
        var (svg, scale) = (new Svg(Svg.Half, 320), Chart.Even("Difference of correlation", gaps));
        (double X, double Y) At(int electrode, double radius) =>
            (
                170 + radius * double.SinPi(2.0 * electrode / electrodes.Count),
                160 - radius * double.CosPi(2.0 * electrode / electrodes.Count)
            );
        foreach (
            var (pair, gap) in pairs
                .Zip(gaps)
                .Where(link => double.IsFinite(link.Second))
                .OrderBy(link => Math.Abs(link.Second))
                .TakeLast(Links)
        )
            svg.Path(
                [At(pair.First, 125), At(pair.Second, 125)],
                new Pen(ColourMap.Difference.At(scale.Position(gap)), 2)
            );
        foreach (var (electrode, name) in electrodes.Index())
        {
            svg.Circle(At(electrode, 125).X, At(electrode, 125).Y, 3, Palette.Ink);
            svg.Text(At(electrode, 144).X, At(electrode, 144).Y, name, size: 11);
        }

        ColourMap.Difference.DrawBar(svg, new Box(350, 40, 10, 240), scale);
        return new Figure(
            "connectivity",
            "Connectivity circle",
            $"The {Links} pairs whose mean correlation differs most, as {labels.Adhd} less {labels.Control}.",
            svg,
            Csv.Text(
                "first,second,adhd,control",
                pairs.Select(
                    (pair, index) =>
                        new object?[]
                        {
                            electrodes[pair.First],
                            electrodes[pair.Second],
                            means[0][index],
                            means[1][index],
                        }
                )
            )
        );
    }
}
