using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Extraction;

/// <summary>Which columns of an extractor's vectors a study's model learns from.</summary>
public static class FeatureChoice
{
    /// <summary>The chosen columns, with their places in the stored vector.</summary>
    public static IReadOnlyList<(int Index, Feature Item)> Of(
        Study study,
        string extractor,
        IReadOnlyList<string> electrodes
    )
    {
        var (components, measures, channels) = (
            ModelInputs.Components(study),
            ModelInputs.Features(study.Model),
            ModelInputs.Electrodes(study.Model, electrodes)
        );
        var pairs = ExtractorTable.Named(extractor).MeasuresPairs
            ? ElectrodePairs.Chosen(study.Model, electrodes)
            : null;
        return
        [
            .. ((FeatureExtractor)Extractors.Create(extractor, study))
                .Describe(electrodes)
                .Index()
                .Where(column =>
                    components.Contains(column.Item.Component)
                    && measures?.Contains(column.Item.Measure) != false
                    && column.Item.Electrodes.All(channels.Contains)
                    && pairs?.Any(pair => column.Item.Electrodes.SequenceEqual([pair.First, pair.Second])) != false
                ),
        ];
    }
}
