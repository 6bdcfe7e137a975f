using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Studies.Extractors;

/// <summary>The extractors that filter a segment into bands, and take each band's covariance or power.</summary>
public static class BandArrays
{
    private const string EdgesKey = "extract.covariance.band_edges_hz";
    private const string ShrinkageKey = "extract.covariance.shrinkage";

    public static ExtractorDescriptor Covariance { get; } =
        new()
        {
            Name = "covariance",
            Gives = InputKind.Features,
            Recipe = Recipe,
            BytesPerSegment = (extract, segment) => BytesOfTriangles(extract, rows: segment.Electrodes.Count),
            Sentence = study => InEachBand("the matrix logarithm of its channels' covariance", study),
            Settings = [EdgesKey, ShrinkageKey],
            CheckSettings = CheckEdges,
            UsesTangentSpace = true,
        };

    public static ExtractorDescriptor LaggedCovariance { get; } =
        new()
        {
            Name = "lagged-covariance",
            Gives = InputKind.Features,
            Recipe = Recipe,
            BytesPerSegment = (extract, segment) => BytesOfTriangles(extract, rows: 2 * segment.Electrodes.Count),
            Sentence = _ =>
                "The logarithm of each band's covariance was also taken "
                + "with every channel repeated a quarter period later.",
            Settings = [EdgesKey, ShrinkageKey],
            CheckSettings = CheckEdges,
        };

    public static ExtractorDescriptor BandPower { get; } =
        new()
        {
            Name = "band-power",
            Gives = InputKind.Features,
            Recipe = Recipe,
            BytesPerSegment = (extract, segment) => BytesInAllBands(extract, valuesEach: segment.Electrodes.Count),
            Sentence = study => InEachBand("each channel's log power", study),
            Settings = [EdgesKey],
            CheckSettings = CheckEdges,
        };

    private static object Recipe(Study study) => new { Version = 1, study.Extract.Covariance };

    /// <summary>A symmetric matrix is stored as its upper triangle.</summary>
    private static long BytesOfTriangles(ExtractSettings extract, long rows) =>
        BytesInAllBands(extract, valuesEach: rows * (rows + 1) / 2);

    private static long BytesInAllBands(ExtractSettings extract, long valuesEach)
    {
        var bands = extract.Covariance.BandEdgesHz.Count - 1;
        return bands * valuesEach * sizeof(float);
    }

    private static string InEachBand(string measure, Study study)
    {
        var edges = study.Extract.Covariance.BandEdgesHz.Select(Number);
        return $"Each segment gave {measure} in the bands between {List(edges)} Hz.";
    }

    private static void CheckEdges(ExtractSettings extract)
    {
        var edges = extract.Covariance.BandEdgesHz;
        var rising = edges.Zip(edges.Skip(1)).All(band => band.First < band.Second);
        Rule.Require(edges.Count >= 2 && rising, $"{EdgesKey} needs two or more rising frequencies.");
    }
}

/// <summary>How a segment becomes log-covariance or band-power features.</summary>
public sealed record CovarianceSettings
{
    [Description("The edges in Hz of adjoining bands."), Range(0.05, 5000.0)]
    public IReadOnlyList<double> BandEdgesHz { get; init; } = [1, 4, 8, 13, 30, 45];

    [Description("How far a matrix is shrunk towards its mean variance."), Range(1e-6, 1.0)]
    public double Shrinkage { get; init; } = 0.01;
}
