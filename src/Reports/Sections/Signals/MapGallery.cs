using AdhdEeg.Extraction.Maps;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>The mean scalp map of each channel feature, with one class's above the other's.</summary>
internal sealed class MapGallery(ReportInput input)
{
    private const int CellsPerMap = ScalpGrid.Side * ScalpGrid.Side;

    /// <summary>The side of a map's embedded picture, which the browser stretches to <see cref="MapSize"/>.</summary>
    private const int PicturePixels = 72;

    // Features run across the page in bands, and each band has a row of maps for each class.
    private const int FeaturesPerBand = 6;
    private const double BandHeight = 280;
    private const double LeftMargin = 64;
    private const double TopMargin = 28;
    private const double MapSize = 116;
    private const double ColumnWidth = 126;
    private const double RowHeight = 122;

    private readonly ScalpGrid _grid = new(input.Electrodes);
    private readonly IReadOnlyList<string> _features = ModelInputs.Features(input.Study.Model)
        ?? ChannelFeatureSettings.All;

    /// <summary>The features are computed again here, and the nonlinear ones are slow.</summary>
    private int SegmentsPerRecording => _features.Intersect(ChannelFeatureSettings.Nonlinear).Any() ? 4 : 30;

    public static IEnumerable<Block> Build(ReportInput input)
    {
        var gallery = new MapGallery(input);
        var offGrid = gallery._grid.OffGrid;
        if (offGrid.Count > 0)
        {
            var names = string.Join(' ', offGrid);
            var note = $"These electrodes are off the maps' grid, and are left out of them: {names}.";
            yield return new Paragraph(note, ParagraphStyle.Note);
        }

        if (offGrid.Count < input.Electrodes.Count)
            yield return gallery.ToFigure();
    }

    private Figure ToFigure()
    {
        var classes = Classes.InOrder.Select(MeanMaps).ToList();
        return new Figure(
            Name: "maps",
            Title: "Mean scalp maps by class",
            Caption: $"From up to {SegmentsPerRecording} segments of each recording. "
                + "The nose is at the top and the left ear on the left. "
                + "The network sees single segments' maps, in jet.",
            Draw(classes),
            Csv.Text("class,feature,row,column,value", classes.SelectMany(CsvRows))
        );
    }

    private ClassMaps MeanMaps(Diagnosis diagnosis)
    {
        var recordings = SignalSample.Recordings(input.Dataset, diagnosis);
        var segments = recordings.SelectMany(recording =>
            SignalSample.Segments(input, recording, SegmentsPerRecording)
        );
        var mean = Elementwise.Mean(segments.Select(JoinedMaps));
        return new ClassMaps(input.Labels.Of(diagnosis), [.. mean.Chunk(CellsPerMap)]);
    }

    /// <summary>A segment's map of each feature, one after another. A feature with no value has one of NaN.</summary>
    private double[] JoinedMaps(SampledSegment segment)
    {
        var values = new float[_features.Count * segment.ElectrodeCount];
        new ChannelMeasurer(input.Study.Extract.Features, _features, segment.Samples).Measure(segment.Signal, values);

        List<float> cells = [];
        foreach (var byElectrode in values.Chunk(segment.ElectrodeCount))
            cells.AddRange(_grid.Map(byElectrode) ?? Enumerable.Repeat(float.NaN, CellsPerMap));
        return [.. cells.Select(cell => (double)cell)];
    }

    private Svg Draw(List<ClassMaps> classes)
    {
        var bands = (_features.Count + FeaturesPerBand - 1) / FeaturesPerBand;
        var svg = new Svg(Svg.FullWidth, bands * BandHeight);
        foreach (var (feature, name) in _features.Index())
        {
            var (band, column) = Math.DivRem(feature, FeaturesPerBand);
            var left = LeftMargin + column * ColumnWidth;
            var top = TopMargin + band * BandHeight;
            svg.Text(left + MapSize / 2, top - 12, name, size: 11.5, bold: true);
            foreach (var (row, maps) in classes.Index())
            {
                var box = new Box(left, top + row * RowHeight, MapSize, MapSize);
                if (column == 0)
                    svg.VerticalText(left - 14, box.MiddleY, maps.ClassName);
                svg.Picture(box, ToPng(maps.ByFeature[feature]));
            }
        }

        var scale = Axis.ZeroToOne("Scaled across electrodes");
        ColourBar.Draw(svg, left: 830, TopMargin, height: RowHeight + MapSize, ColourMap.Magnitude, scale);
        return svg;
    }

    private static byte[] ToPng(double[] map)
    {
        var defined = Array.ConvertAll(map, value => double.IsFinite(value) ? (float)value : 0);
        return Png.Encode(ScalpGrid.Enlarge(defined, PicturePixels), PicturePixels, ColourMap.Magnitude);
    }

    private IEnumerable<object?[]> CsvRows(ClassMaps maps)
    {
        foreach (var (feature, map) in _features.Zip(maps.ByFeature))
        {
            foreach (var (cell, value) in map.Index())
            {
                var (row, column) = Math.DivRem(cell, ScalpGrid.Side);
                yield return [maps.ClassName, feature, row, column, value];
            }
        }
    }

    /// <summary>One class's mean map of each feature, as the grid's cells row by row.</summary>
    private sealed record ClassMaps(string ClassName, double[][] ByFeature);
}
