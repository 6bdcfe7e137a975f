using System.Globalization;
using AdhdEeg.Extraction;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Sections.Signals;
using AdhdEeg.Studies;
using static AdhdEeg.Reports.Wording;

namespace AdhdEeg.Reports.Sections;

/// <summary>What a linear model relies on: its activation pattern, by band or measure and by electrode.</summary>
internal sealed class PatternBlocks
{
    private const int MaxListedFeatures = 8;
    private const int MaxMaps = 15;

    private readonly ReportInput _input;
    private readonly List<PatternValue> _values;

    private PatternBlocks(ReportInput input, float[] pattern)
    {
        _input = input;
        var extractors = ModelInputs.Arrays(input.Study);
        var features =
            from extractor in extractors
            from column in FeatureChoice.Of(input.Study, extractor, input.Electrodes)
            select (Extractor: extractors.Count > 1 ? $"{extractor}, " : "", Feature: column.Item);
        _values = [.. features.Zip(pattern, (each, value) => new PatternValue(each.Extractor, each.Feature, value))];
    }

    /// <summary>Nothing unless the final model stored a pattern.</summary>
    public static IEnumerable<Block> Build(ReportInput input)
    {
        if (input.Summary.Final.Patterns is not { } pattern)
            yield break;

        yield return new Paragraph(
            "A linear model may weigh a feature heavily only to cancel noise, so its weights mislead. These are its "
                + "activation patterns (Haufe et al., 2014): the correlation of each feature with the final model's "
                + $"output, over its training examples. A positive one is higher where the model says {input.Labels.Adhd}."
        );

        var blocks = new PatternBlocks(input, pattern);
        if (blocks.OfSingleElectrodes() is { } single)
            yield return single;
        if (blocks.OfPairs() is { } pairs)
            yield return pairs;
        yield return blocks.Strongest();
    }

    /// <summary>The measure of a single frequency, such as "6 Hz", counts towards its band.</summary>
    private static string? BandOf(string measure)
    {
        if (
            measure.Split(' ') is not [var number, "Hz"]
            || !int.TryParse(number, CultureInfo.InvariantCulture, out var hertz)
        )
            return measure;
        return FrequencyBand.Usual.FirstOrDefault(band => band.Holds(hertz))?.Label;
    }

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));

    private Figure? OfSingleElectrodes()
    {
        var maps = Maps(electrodesOfFeature: 1, summarise: values => values.Average());
        if (maps.Count == 0)
            return null;
        var scale = Axis.AroundZero("Correlation", maps.SelectMany(map => map.Select(cell => cell.Value)));
        const string Caption = "The mean pattern of the features of one electrode, such as its power in a band.";
        return Draw(
            "patterns",
            "What the model relies on at each electrode",
            Caption,
            maps,
            ColourMap.Difference,
            scale
        );
    }

    private Figure? OfPairs()
    {
        var maps = Maps(electrodesOfFeature: 2, summarise: RootMeanSquare);
        if (maps.Count == 0)
            return null;
        var scale = Axis.Around(
            "Size of correlation",
            maps.SelectMany(map => map.Select(cell => cell.Value)).Append(0)
        );
        const string Caption = "The root mean square of the pattern, over the pairs that each electrode is in.";
        return Draw(
            "pair-patterns",
            "What the model relies on between electrodes",
            Caption,
            maps,
            ColourMap.Magnitude,
            scale
        );
    }

    /// <summary>A map for each band or measure, of the electrodes that have a place on the head.</summary>
    private List<IGrouping<string, ElectrodeValue>> Maps(
        int electrodesOfFeature,
        Func<IEnumerable<double>, double> summarise
    )
    {
        var cells =
            from value in _values
            let electrodes = value.Feature.Electrodes.Distinct().Select(index => _input.Electrodes[index]).ToList()
            let band = BandOf(value.Feature.Measure)
            where electrodes.Count == electrodesOfFeature && band is not null
            from electrode in electrodes.Where(Head.HasPlaceFor)
            group value.Value by (Heading: Capitalise(value.Extractor + band), Electrode: electrode);
        var maps = cells.GroupBy(
            cell => cell.Key.Heading,
            cell => new ElectrodeValue(cell.Key.Electrode, summarise(cell))
        );
        return [.. maps.Take(MaxMaps)];
    }

    /// <summary>A map has 0 at an electrode that only other maps have features of.</summary>
    private static Figure Draw(
        string name,
        string title,
        string caption,
        List<IGrouping<string, ElectrodeValue>> maps,
        ColourMap colours,
        Axis scale
    )
    {
        var electrodes = maps.SelectMany(map => map).Select(cell => cell.Electrode).Distinct().ToArray();
        Topography ToTopography(IGrouping<string, ElectrodeValue> map) =>
            new(
                map.Key,
                Array.ConvertAll(electrodes, name => map.FirstOrDefault(cell => cell.Electrode == name).Value)
            );

        var drawing = new ScalpField(electrodes).DrawRows(maps.ConvertAll(ToTopography), colours, scale);
        var rows = maps.SelectMany(map => map.Select(cell => new object?[] { map.Key, cell.Electrode, cell.Value }));
        return new Figure(
            name,
            title,
            $"{caption} The nose is at the top.",
            drawing,
            Csv.Text("map,electrode,pattern", rows)
        );
    }

    private Table Strongest()
    {
        List<string[]> rows = [];
        foreach (
            var (extractor, feature, value) in _values
                .OrderByDescending(each => Math.Abs(each.Value))
                .Take(MaxListedFeatures)
        )
        {
            var electrodes = feature
                .Electrodes.Distinct()
                .Select(index => _input.Electrodes[index])
                .DefaultIfEmpty("all");
            rows.Add([
                Capitalise(extractor + feature.Measure),
                feature.Component,
                string.Join('-', electrodes),
                Fixed(value, 2),
            ]);
        }

        return new Table(
            "The features with the strongest patterns",
            ["Band or measure", "Of", "Electrodes", "Pattern"],
            rows
        );
    }

    /// <param name="Extractor">Goes before the measure's name. It is empty where the model reads one extractor.</param>
    private sealed record PatternValue(string Extractor, Feature Feature, double Value);
}
