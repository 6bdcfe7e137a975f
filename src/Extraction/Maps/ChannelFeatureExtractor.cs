using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction.Maps;

/// <summary>The twelve features of each electrode, unscaled.</summary>
public sealed class ChannelFeatureExtractor(ChannelFeatureSettings settings) : FeatureExtractor
{
    private static readonly string[] Names = [.. ChannelFeatureSettings.Time, .. ChannelFeatureSettings.Nonlinear];

    public override IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes) =>
        [
            .. from name in Names
            from electrode in Enumerable.Range(0, electrodes.Count)
            select new Feature(name, ComponentNames.Eeg, [electrode]),
        ];

    protected override string Name(Feature column, IReadOnlyList<string> electrodes) =>
        $"{ColumnWords.Measure(column.Measure)}_{electrodes[0]}";

    protected override Measurer Start(SegmentBlock block) =>
        new ChannelMeasurer(settings, Names, block.Samples).Measure;
}
