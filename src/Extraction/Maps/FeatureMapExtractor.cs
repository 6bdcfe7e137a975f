using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Maps;

/// <summary>
/// The outputs of an ImageNet ResNet-18 for the scalp map of each chosen feature. The pictures are not stored.
/// </summary>
public sealed class FeatureMapExtractor(ChannelFeatureSettings settings) : FeatureExtractor
{
    private static readonly float[] BlankMap = new float[ScalpGrid.Side * ScalpGrid.Side];

    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from name in settings.Maps
            from output in Enumerable.Range(0, ResNet18.Outputs)
            select new Feature(name, ComponentNames.Eeg, Electrodes: []) { Output = output },
        ];

    protected override string Name(Feature column, IReadOnlyList<string> electrodes) =>
        $"map_{ColumnWords.Measure(column.Measure)}_{column.Output:000}";

    protected override Measurer Start(SegmentBlock block)
    {
        var electrodes = block.Electrodes.Count;
        var grid = new ScalpGrid(block.Electrodes);
        if (grid.OffGrid.Count == electrodes)
        {
            throw new StudyException(
                "extract.arrays: feature-maps needs 10-20 electrodes, "
                    + $"and none of {string.Join(' ', block.Electrodes)} is one."
            );
        }

        var measurer = new ChannelMeasurer(settings, settings.Maps, block.Samples);
        var values = new float[settings.Maps.Count * electrodes];
        return Measure;

        void Measure(ReadOnlySpan<float> segment, Span<float> features)
        {
            measurer.Measure(segment, values);
            var maps = values.Chunk(electrodes).Select(byElectrode => grid.Map(byElectrode)).ToList();
            RunNetwork(maps, features);
        }
    }

    /// <summary>A map that is not defined goes through the network blank, and its outputs become NaN.</summary>
    private static void RunNetwork(List<float[]?> maps, Span<float> features)
    {
        if (maps.Count == 0)
            return;
        var pictures = maps.ConvertAll(map => ScalpGrid.Enlarge(map ?? BlankMap, ResNet18.Side));
        ResNet18.Shared.Describe(pictures, features);
        for (var map = 0; map < maps.Count; map++)
        {
            if (maps[map] is null)
                features.Slice(map * ResNet18.Outputs, ResNet18.Outputs).Fill(float.NaN);
        }
    }
}
