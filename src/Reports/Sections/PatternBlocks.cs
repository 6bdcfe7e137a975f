using AdhdEeg.Extraction;
using AdhdEeg.Reports.Document;
using AdhdEeg.Studies;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>What a linear model relies on: its activation pattern, by band or measure and by electrode.</summary>
internal static class PatternBlocks
{
    private const int MaxListedFeatures = 8;

    /// <summary>Nothing unless the final model stored a pattern.</summary>
    public static IEnumerable<Block> Build(ReportInput input)
    {
        if (input.Summary.Final.Patterns is not { } pattern)
            return [];

        var features =
            from extractor in ModelInputs.Arrays(input.Study)
            from column in FeatureChoice.Of(input.Study, extractor, input.Electrodes)
            select (Extractor: extractor, Feature: column.Item);
        var values = features
            .Zip(pattern, (each, value) => new PatternValue(each.Extractor, each.Feature, value))
            .ToList();
        var byExtractor = values.ToLookup(value => value.Extractor);
        var maps = byExtractor.SelectMany(own =>
            new PatternMaps(own, input.Electrodes, namesExtractor: byExtractor.Count > 1).Build()
        );
        return [Explain(input), .. maps, Strongest(values, input.Electrodes)];
    }

    private static Paragraph Explain(ReportInput input) =>
        new(
            "A linear model may weigh a feature heavily only to cancel noise, so its weights mislead. These are its "
                + "activation patterns (Haufe et al., 2014): the correlation of each feature with the final model's "
                + "output, over its training examples. "
                + $"A feature with a positive one is higher where the model says {input.Labels.Adhd}."
        );

    private static Table Strongest(List<PatternValue> values, IReadOnlyList<string> electrodes)
    {
        var strongest = values.OrderByDescending(each => Math.Abs(each.Value)).Take(MaxListedFeatures);
        List<string[]> rows = [];
        foreach (var (extractor, feature, value) in strongest)
        {
            var names = feature.Electrodes.Distinct().Select(index => electrodes[index]).DefaultIfEmpty("all");
            rows.Add([extractor, feature.Measure, feature.Component, string.Join('-', names), Fixed(value, 2)]);
        }

        return new Table(
            "The features with the strongest patterns",
            ["Extractor", "Band or measure", "Of", "Electrodes", "Pattern"],
            rows
        );
    }
}
