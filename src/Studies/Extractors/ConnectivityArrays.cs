using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Extractors;

/// <summary>The extractor that measures coupling between pairs of electrodes in each rotation component.</summary>
public static class ConnectivityArrays
{
    public static ExtractorDescriptor Descriptor { get; } =
        new()
        {
            Name = "connectivity",
            Gives = InputKind.Features,
            Recipe = study => new { Version = 1, study.Extract.Connectivity },
            BytesPerSegment = BytesPerSegment,
            Sentence = study =>
                "Each segment was windowed and split by intrinsic time-scale decomposition, "
                + $"and coupling was measured between electrode pairs ({study.Model.Pairs}).",
            Citation =
                "O. Karabiber Cura, S. Kocaaslan Atli and A. Akan, on ADHD recognition by intrinsic time-scale "
                + "decomposition, and Frei and Osorio (2007) for that decomposition",
            Settings = ["extract.connectivity."],
            CheckSettings = CheckBand,
            CheckStudy = CheckWindow,
            Components = extract => ComponentNames.EegAndModes("prc", extract.Connectivity.Components),
            Measures = ConnectivitySettings.Measures,
            MeasuresPairs = true,
        };

    private static long BytesPerSegment(ExtractSettings extract, SegmentSize segment)
    {
        var components = 1 + extract.Connectivity.Components;
        var pairs = ElectrodePairs.In(segment.Electrodes).Count;
        return components * pairs * ConnectivitySettings.Measures.Count * sizeof(float);
    }

    private static void CheckBand(ExtractSettings extract)
    {
        var settings = extract.Connectivity;
        var binHz = 1 / settings.WindowSeconds;
        Rule.Require(
            settings.LowHz + binHz <= settings.HighHz,
            "extract.connectivity.low_hz must be a frequency bin or more below extract.connectivity.high_hz."
        );
    }

    private static void CheckWindow(Study study) =>
        Rule.Require(
            2 * study.Extract.Connectivity.WindowSeconds <= study.Prepare.SegmentSeconds,
            "extract.connectivity.window_seconds must be at most half of prepare.segment_seconds."
        );
}

/// <summary>How a segment becomes measures of coupling between electrodes.</summary>
public sealed record ConnectivitySettings
{
    /// <summary>The measures, in the order that a pair has them.</summary>
    public static IReadOnlyList<string> Measures { get; } =
    ["coherence", "cross-power", "correlation", "covariance", "correntropy", "cohentropy"];

    [Description("How many proper rotation components to keep."), Range(1, 10)]
    public int Components { get; init; } = 3;

    [Description("How far the ITD baseline lies from an extremum towards the line between its neighbours.")]
    [Range(0.01, 0.99)]
    public double Alpha { get; init; } = 0.5;

    [Description("The length in seconds of Welch's windows."), Range(0.05, 60.0)]
    public double WindowSeconds { get; init; } = 1;

    [Description("The lowest frequency in Hz that spectral measures average over."), Range(0.0, 5000.0)]
    public double LowHz { get; init; } = 0.5;

    [Description("The highest frequency in Hz that spectral measures average over."), Range(1.0, 5000.0)]
    public double HighHz { get; init; } = 50;

    [Description("The factor of the kernel widths of correntropy and cohentropy."), Range(0.01, 100.0)]
    public double KernelFactor { get; init; } = 0.9;
}
