using AdhdEeg.Extraction.Maps;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Tables;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections;

/// <summary>The figure of <c>feature-maps</c>: each feature's mean scalp map in each class.</summary>
internal static class MapGallery
{
    private const int Pixels = 72,
        SegmentsOfARecording = 2;

    public static IEnumerable<Block> Of(ReportInput findings)
    {
        var (study, electrodes) = (findings.Study, findings.Dataset.Preparation.Electrodes);
        var (grid, names) = (
            new ScalpGrid(electrodes),
            ModelInputs.Features(study.Model) ?? ChannelFeatureSettings.All
        );
        if (grid.OffGrid.Count > 0)
            yield return new Paragraph(
                $"These electrodes are off the maps' grid, and are left out of them: {string.Join(' ', grid.OffGrid)}.",
                "note"
            );
        if (grid.OffGrid.Count == electrodes.Count)
            yield break;

        double[] MapsOf(SampledSegment segment)
        {
            var values = new float[names.Count * electrodes.Count];
            new ChannelMeasurer(study.Extract.Features, names, segment.Samples).Measure(segment.Signal, values);
            return
            [
                .. values
                    .Chunk(electrodes.Count)
                    .SelectMany(own => grid.Map(own) ?? Enumerable.Repeat(float.NaN, ScalpGrid.Side * ScalpGrid.Side))
                    .Select(value => (double)value),
            ];
        }

        var means = Wording
            .Classes.Select(own =>
                SignalSection
                    .Mean([
                        .. SignalSample
                            .Recordings(findings.Dataset, own)
                            .SelectMany(recording => SignalSample.Of(findings, recording, SegmentsOfARecording))
                            .Select(MapsOf),
                    ])
                    .Chunk(ScalpGrid.Side * ScalpGrid.Side)
                    .ToList()
            )
            .ToList();
        var svg = new Svg(Svg.Wide, (names.Count + 5) / 6 * 280);
        foreach (var (feature, name) in names.Index())
        {
            var (left, top) = (64 + feature % 6 * 126, 28 + feature / 6 * 280);
            svg.Text(left + 58, top - 12, name, size: 11.5, bold: true);
            foreach (var (row, own) in Wording.Classes.Index())
            {
                if (feature % 6 == 0)
                    svg.UprightText(left - 14, top + row * 122 + 58, findings.Labels.Of(own));
                var levels = ScalpGrid.Enlarge(
                    [.. means[row][feature].Select(value => double.IsFinite(value) ? (float)value : 0)],
                    Pixels
                );
                svg.Picture(new Box(left, top + row * 122, 116, 116), Png.Encode(levels, Pixels, ColourMap.Magnitude));
            }
        }

        ColourMap.Magnitude.DrawBar(svg, new Box(830, 28, 10, 238), Axis.Between("Scaled across electrodes", 0, 1));
        yield return new Figure(
            "maps",
            "Mean scalp maps by class",
            "The nose is at the top and the left ear on the left. The network sees single segments' maps, in jet.",
            svg,
            Csv.Text(
                "class,feature,row,column,value",
                Wording
                    .Classes.Zip(means)
                    .SelectMany(own =>
                        names
                            .Zip(own.Second)
                            .SelectMany(map =>
                                map.Second.Select(
                                    (value, cell) =>
                                        new object?[]
                                        {
                                            findings.Labels.Of(own.First),
                                            map.First,
                                            cell / ScalpGrid.Side,
                                            cell % ScalpGrid.Side,
                                            value,
                                        }
                                )
                            )
                    )
            )
        );
    }
}
