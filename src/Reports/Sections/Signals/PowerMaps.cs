using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;
using static AdhdEeg.Reports.Wording;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Reports.Sections.Signals;

/// <summary>Where on the scalp the classes differ in power: in each band, and at one frequency.</summary>
internal sealed class PowerMaps
{
    private const string ScaleTitle = "Difference (dB)";
    private const string UntestedNote =
        "This frequency was picked for having the largest difference, so it is not tested. "
        + "report.scalp_hz chooses another frequency.";

    private readonly ReportInput _input;
    private readonly SubjectSpectra _spectra;

    /// <summary>The indexes of the cohort's electrodes that have a place on the head.</summary>
    private readonly List<int> _placed;

    private readonly List<string> _names;
    private readonly ScalpField _field;

    private PowerMaps(ReportInput input, SubjectSpectra spectra, List<int> placed)
    {
        _input = input;
        _spectra = spectra;
        _placed = placed;
        _names = placed.ConvertAll(electrode => input.Electrodes[electrode]);
        _field = new ScalpField(_names);
    }

    private string Contrast => $"{_input.Labels.Adhd} less {_input.Labels.Control}";

    /// <summary>Nothing where no electrode's position is known.</summary>
    public static IEnumerable<Figure> Build(ReportInput input, SubjectSpectra spectra)
    {
        var placed = Enumerable
            .Range(0, input.Electrodes.Count)
            .Where(index => Head.HasPlaceFor(input.Electrodes[index]))
            .ToList();
        if (placed.Count == 0)
            return [];
        var maps = new PowerMaps(input, spectra, placed);
        return [maps.ByBand(), maps.AtOneFrequency()];
    }

    /// <summary>The mean density over a band's bins, which are added as power and not as decibels.</summary>
    private static double BandLevel(double[] decibels, FrequencyBand band)
    {
        var inBand = decibels.Where((_, bin) => band.Holds(bin + 1));
        return 10 * Math.Log10(inBand.Average(level => Math.Pow(10, level / 10)));
    }

    private static string DescribeClusters(ClassDifference classes)
    {
        var significant = classes.Significant.Select(cluster => PStatement(cluster.P)).ToList();
        if (significant.Count == 0)
            return "No cluster is significant.";
        var clusters = significant.Count == 1 ? "a significant cluster" : $"{significant.Count} significant clusters";
        return $"Rings mark the electrodes of {clusters} ({List(significant)}).";
    }

    private Figure ByBand()
    {
        var bands = FrequencyBand
            .Usual.Where(band => band.FromHz <= _spectra.TopHz)
            .Select(band => band with { ToHz = Math.Min(band.ToHz, _spectra.TopHz + 1) })
            .ToList();
        double[] Levels(double[][] subject) =>
            [.. bands.SelectMany(band => _placed.Select(electrode => BandLevel(subject[electrode], band)))];

        var classes = _spectra.Compare(Levels, ElectrodeNeighbours.InMaps(_names, bands.Count));
        var maps = bands.Select((band, index) => MapOf(classes, index, band.Label)).ToList();
        var scale = Axis.AroundZero(ScaleTitle, maps.SelectMany(map => map.Values));
        var rows = Enumerable.Range(0, classes.TValues.Length).Select(point => CsvRow(classes, bands, point));
        return new Figure(
            Name: "scalp-bands",
            Title: "Power by band",
            Caption: $"{Contrast}, from {_spectra.Source}, interpolated by spherical splines. The nose is at the top. "
                + DescribeClusters(classes),
            _field.DrawRows(maps, ColourMap.Difference, scale),
            Csv.Text("band,electrode,difference_db,t,cluster_p", rows)
        );
    }

    private object?[] CsvRow(ClassDifference classes, List<FrequencyBand> bands, int point)
    {
        var (band, electrode) = Math.DivRem(point, _names.Count);
        var difference = classes.Difference(point).Value;
        return [bands[band].Name, _names[electrode], difference, classes.TValues[point], classes.ClusterAt(point)?.P];
    }

    /// <summary>A frequency that was picked for its difference cannot be tested for it.</summary>
    private Figure AtOneFrequency()
    {
        var chosenHz = _input.Study.Report.ScalpHz;
        var hertz = Math.Min(chosenHz ?? MostDifferentHz(), _spectra.TopHz);
        double[] Levels(double[][] subject) => [.. _placed.Select(electrode => subject[electrode][hertz - 1])];

        var classes = _spectra.Compare(Levels, ElectrodeNeighbours.InMaps(_names, maps: 1));
        var map = chosenHz is null
            ? new Topography(Heading: "", Differences(classes, index: 0))
            : MapOf(classes, index: 0, heading: "");
        var note = chosenHz is null ? UntestedNote : DescribeClusters(classes);

        var rows = _names.Zip(map.Values, (electrode, value) => new object?[] { electrode, value });
        return new Figure(
            Name: "scalp-power",
            Title: $"Power at {hertz} Hz",
            Caption: $"{Contrast}. {note}",
            _field.DrawLarge(map, ColourMap.Difference, Axis.AroundZero(ScaleTitle, map.Values)),
            Csv.Text("electrode,difference_db", rows)
        );
    }

    /// <summary>The frequency with the largest mean square difference over the electrodes.</summary>
    private int MostDifferentHz()
    {
        double[] MeanOf(bool isAdhd, int electrode) =>
            Elementwise.Mean(
                _spectra.Decibels.Where((_, at) => _spectra.IsAdhd[at] == isAdhd).Select(subject => subject[electrode])
            );

        var differences = _placed.Select(electrode =>
            Elementwise.Subtract(MeanOf(true, electrode), MeanOf(false, electrode))
        );
        var meanSquares = Elementwise.Mean(
            differences.Select(spectrum => Array.ConvertAll(spectrum, level => level * level))
        );
        return meanSquares.Index().MaxBy(bin => bin.Item).Index + 1;
    }

    private Topography MapOf(ClassDifference classes, int index, string heading)
    {
        var first = index * _names.Count;
        var electrodes = Enumerable.Range(0, _names.Count);
        var marked = electrodes.Where(electrode => classes.ClusterAt(first + electrode) is { IsSignificant: true });
        return new Topography(heading, Differences(classes, index)) { Marked = marked.ToHashSet() };
    }

    /// <summary>The difference at each electrode of one map.</summary>
    private double[] Differences(ClassDifference classes, int index) =>
        [.. Enumerable.Range(index * _names.Count, _names.Count).Select(point => classes.Difference(point).Value)];
}
