using System.Globalization;
using AdhdEeg.Extraction;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using AdhdEeg.Reports.Sections.Signals;

namespace AdhdEeg.Reports.Sections;

/// <summary>A feature of an extractor, with its value in an activation pattern.</summary>
internal sealed record PatternValue(string Extractor, Feature Feature, double Value);

/// <summary>One extractor's part of an activation pattern, as a scalp map for each band or measure.</summary>
/// <param name="namesExtractor">Whether the model has other extractors, from whose figures these must be told.</param>
internal sealed class PatternMaps(
    IGrouping<string, PatternValue> values,
    IReadOnlyList<string> electrodes,
    bool namesExtractor
)
{
    /// <summary>
    /// A figure for the features of single electrodes, and one for those of pairs, where there are any.
    /// </summary>
    public IEnumerable<Figure> Build()
    {
        var single = Cells(electrodesOfFeature: 1, summarise: pattern => pattern.Average());
        if (single.Count > 0)
        {
            var scale = Axis.AroundZero("Correlation", single.Select(cell => cell.Value));
            const string Caption = "The mean pattern of the features of one electrode, such as its power in a band.";
            yield return Draw("patterns", "at each electrode", Caption, single, ColourMap.Difference, scale);
        }

        var pairs = Cells(electrodesOfFeature: 2, summarise: RootMeanSquare);
        if (pairs.Count > 0)
        {
            var scale = Axis.Around("Size of correlation", pairs.Select(cell => cell.Value).Append(0));
            const string Caption = "The root mean square of the pattern, over the pairs that each electrode is in.";
            yield return Draw("pair-patterns", "between electrodes", Caption, pairs, ColourMap.Magnitude, scale);
        }
    }

    /// <summary>The measure of a single frequency, such as "6 Hz", counts towards its band, if it is in one.</summary>
    private static string? BandOf(string measure)
    {
        if (
            measure.Split(' ') is [var number, "Hz"]
            && int.TryParse(number, CultureInfo.InvariantCulture, out var hertz)
        )
            return FrequencyBand.Usual.FirstOrDefault(band => band.Holds(hertz))?.Label;
        return Wording.Capitalise(measure);
    }

    private static double RootMeanSquare(IEnumerable<double> pattern) =>
        Math.Sqrt(pattern.Average(value => value * value));

    /// <summary>A value for each band or measure, at each electrode that has a place on the head.</summary>
    private List<Cell> Cells(int electrodesOfFeature, Func<IEnumerable<double>, double> summarise)
    {
        var cells =
            from value in values
            let names = value.Feature.Electrodes.Distinct().Select(index => electrodes[index]).ToList()
            let band = BandOf(value.Feature.Measure)
            where names.Count == electrodesOfFeature && band is not null
            from electrode in names.Where(Head.HasPlaceFor)
            group value.Value by (Band: band, Electrode: electrode);
        return [.. cells.Select(cell => new Cell(cell.Key.Band!, cell.Key.Electrode, summarise(cell)))];
    }

    /// <summary>An extractor measures the same electrodes in every band, and in the same order.</summary>
    private Figure Draw(string name, string where, string caption, List<Cell> cells, ColourMap colours, Axis scale)
    {
        var field = new ScalpField([.. cells.Select(cell => cell.Electrode).Distinct()]);
        var maps = cells
            .GroupBy(cell => cell.Band, cell => cell.Value)
            .Select(map => new Topography(map.Key, [.. map]));
        var rows = cells.Select(cell => new object?[] { cell.Band, cell.Electrode, cell.Value });
        return new Figure(
            Name: namesExtractor ? $"{name}-{values.Key}" : name,
            Title: $"What the model relies on {where}{(namesExtractor ? $", in {values.Key}" : "")}",
            Caption: $"{caption} The nose is at the top.",
            field.DrawRows([.. maps], colours, scale),
            Csv.Text("map,electrode,pattern", rows)
        );
    }

    private sealed record Cell(string Band, string Electrode, double Value);
}
