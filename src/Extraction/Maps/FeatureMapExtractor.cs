using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Maps;

/// <summary>What an ImageNet ResNet-18 sees in the scalp map of each chosen feature. The vectors are stored, not the pictures.</summary>
public sealed class FeatureMapExtractor(ChannelFeatureSettings settings) : FeatureExtractor
{
    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [.. settings.Maps.SelectMany(name => Enumerable.Repeat(new Feature(name, "eeg", []), ResNet18.Outputs))];

    protected override Measurer Start(SegmentBlock block)
    {
        var (grid, electrodes) = (new ScalpGrid(block.Electrodes), block.Electrodes.Count);
        if (grid.OffGrid.Count == electrodes)
            throw new StudyException(
                $"extract.arrays: feature-maps needs 10-20 electrodes, and none of {string.Join(' ', block.Electrodes)} is one."
            );
        var (measurer, values) = (
            new ChannelMeasurer(settings, settings.Maps, block.Samples),
            new float[settings.Maps.Count * electrodes]
        );
        return (segment, features) =>
        {
            measurer.Measure(segment, values);
            var maps = values.Chunk(electrodes).Select(own => grid.Map(own)).ToList();
            if (maps.Count > 0)
                ResNet18.Shared.Describe(
                    [
                        .. maps.Select(map =>
                            ScalpGrid.Enlarge(map ?? new float[ScalpGrid.Side * ScalpGrid.Side], ResNet18.Side)
                        ),
                    ],
                    features
                );
            for (var map = 0; map < maps.Count; map++)
                if (maps[map] is null)
                    features.Slice(map * ResNet18.Outputs, ResNet18.Outputs).Fill(float.NaN);
        };
    }
}
