using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using AdhdEeg.Studies.Settings;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Studies.Extractors;

/// <summary>The extractor that takes multitaper spectra of a segment and of its variational modes.</summary>
public static class MultitaperArrays
{
    public static ExtractorDescriptor Descriptor { get; } =
        new()
        {
            Name = "multitaper",
            Gives = InputKind.Features,
            Recipe = study => new { Version = 1, study.Extract.Multitaper },
            BytesPerSegment = BytesPerSegment,
            Sentence = Sentence,
            Citation =
                "ur Rehman and Aftab (2019) for multivariate variational mode decomposition, "
                + "and Yang, Wang and Zuo (2012) for the feature selection",
            Settings = ["extract.multitaper."],
            Components = extract => ComponentNames.EegAndModes("vmd", extract.Multitaper.Modes),
        };

    private static long BytesPerSegment(ExtractSettings extract, SegmentSize segment)
    {
        long spectra = segment.Electrodes.Count * (1 + extract.Multitaper.Modes);
        return spectra * extract.Multitaper.TopHz * sizeof(float);
    }

    private static string Sentence(Study study)
    {
        var settings = study.Extract.Multitaper;
        return $"Each segment was split into {Count(settings.Modes, "multivariate variational mode")}, "
            + $"and it and each mode gave multitaper power in 1 Hz bands up to {settings.TopHz} Hz.";
    }
}

/// <summary>How a segment becomes multitaper spectra of its variational modes.</summary>
public sealed record MultitaperSettings
{
    [Description("How many variational modes to find."), Range(1, 10)]
    public int Modes { get; init; } = 3;

    [Description("The penalty on a mode's bandwidth."), Range(1.0, 1e7)]
    public double Penalty { get; init; } = 2000;

    [Description("The decomposition stops at this relative change."), Range(1e-12, 1.0)]
    public double Tolerance { get; init; } = 1e-7;

    [Description("The most rounds of the decomposition."), Range(1, 100000)]
    public int MaxRounds { get; init; } = 500;

    [Description("The tapers' time-bandwidth product."), Range(0.5, 50.0)]
    public double TimeBandwidth { get; init; } = 1.25;

    [Description("How many Slepian tapers."), Range(1, 50)]
    public int Tapers { get; init; } = 2;

    [Description("The centre in Hz of the highest of the 1 Hz bands."), Range(1, 1000)]
    public int TopHz { get; init; } = 49;
}
