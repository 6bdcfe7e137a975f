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
        var components = ModelInputs.Components(study);
        var measures = ModelInputs.Features(study.Model);
        var channels = ModelInputs.Electrodes(study.Model, electrodes);
        var pairs = ExtractorTable.Named(extractor).MeasuresPairs
            ? ElectrodePairs.Chosen(study.Model, electrodes)
            : null;

        var columns = ((FeatureExtractor)Extractors.Create(extractor, study)).Describe(electrodes);
        return [.. columns.Index().Where(column => IsChosen(column.Item))];

        bool IsChosen(Feature column) =>
            components.Contains(column.Component)
            && (measures is null || measures.Contains(column.Measure))
            && column.Electrodes.All(channels.Contains)
            && (pairs is null || pairs.Any(pair => column.Electrodes.SequenceEqual([pair.First, pair.Second])));
    }
}
