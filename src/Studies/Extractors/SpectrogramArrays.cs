using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;
using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Studies.Extractors;

/// <summary>
/// The extractor that splits each channel-segment into modes, and makes a spectrogram of it and of each.
/// </summary>
public static class SpectrogramArrays
{
    public static ExtractorDescriptor Descriptor { get; } =
        new()
        {
            Name = "spectrogram",
            Gives = InputKind.Images,
            Recipe = Recipe,
            BytesPerSegment = BytesPerSegment,
            Sentence = Sentence,
            Citation =
                "E. U. Coşmaz, MSc thesis, Izmir University of Economics, 2024, "
                + "for the spectrograms of modes and their networks",
            Settings = ["extract.decomposition", "extract.modes.", "extract.spectrogram."],
            Needs =
            [
                Decomposition(["extract.modes.tolerance", "extract.modes.max_sifts"], "emd", "eemd", "memd"),
                Decomposition(["extract.modes.trials", "extract.modes.noise"], "eemd"),
                Decomposition(["extract.modes.directions"], "memd"),
            ],
            CheckStudy = CheckWindow,
            Components = extract => ComponentNames.EegAndModes("imf", extract.Modes.Count),
        };

    private static object Recipe(Study study)
    {
        var extract = study.Extract;
        var isRandom = extract.Decomposition is "eemd" or "memd";
        return new
        {
            Version = 1,
            extract.Decomposition,
            extract.Modes,
            extract.Spectrogram,
            Seed = isRandom ? study.Seed : 0,
        };
    }

    /// <summary>An image has a byte for each pixel, and the power of its top level.</summary>
    private static long BytesPerSegment(ExtractSettings extract, SegmentSize segment)
    {
        const long BytesPerImage = SpectrogramSettings.Side * SpectrogramSettings.Side + sizeof(float);
        var images = segment.Electrodes.Count * (1 + extract.Modes.Count);
        return images * BytesPerImage;
    }

    private static string Sentence(Study study)
    {
        var modes = Count(study.Extract.Modes.Count, "mode");
        var decomposition = study.Extract.Decomposition.ToUpperInvariant();
        var image = study.Extract.Spectrogram;
        return $"Each channel-segment was split into {modes} by {decomposition}, "
            + "and it and each mode became a 64 × 64 spectrogram "
            + $"({Number(image.WindowSeconds)} s Hann window, 0–{Number(image.TopHz)} Hz, "
            + $"the top {Number(image.RangeDb)} dB).";
    }

    private static void CheckWindow(Study study) =>
        Rule.Require(
            study.Extract.Spectrogram.WindowSeconds <= study.Prepare.SegmentSeconds,
            "extract.spectrogram.window_seconds must be at most prepare.segment_seconds."
        );

    private static SettingNeed Decomposition(string[] keys, params string[] names) =>
        new(keys, $"the decomposition {string.Join(" or ", names)}", study =>
            names.Contains(study.Extract.Decomposition)
        );
}

/// <summary>How a segment is split into modes.</summary>
public sealed record ModeSettings
{
    [Description("How many modes to keep."), Range(1, 10)]
    public int Count { get; init; } = 5;

    [Description("Sifting stops when the energy removed is under this share of the energy left."), Range(1e-6, 1.0)]
    public double Tolerance { get; init; } = 0.1;

    [Description("The most sifts for one mode."), Range(1, 10000)]
    public int MaxSifts { get; init; } = 100;

    [Description("How many noisy copies eemd averages."), Range(2, 10000)]
    public int Trials { get; init; } = 50;

    [Description("The standard deviation of eemd's noise, as a share of the signal's."), Range(1e-6, 10.0)]
    public double Noise { get; init; } = 0.2;

    [Description("How many axes memd projects the channels on."), Range(2, 1024)]
    public int Directions { get; init; } = 32;
}

/// <summary>How a signal becomes a 64 x 64 image.</summary>
public sealed record SpectrogramSettings
{
    /// <summary>An image's width and height.</summary>
    public const int Side = 64;

    [Description("The Hann window's length in seconds."), Range(0.05, 60.0)]
    public double WindowSeconds { get; init; } = 1;

    [Description("The frequency of the top row in Hz."), Range(1.0, 5000.0)]
    public double TopHz { get; init; } = 48;

    [Description("The decibels below an image's peak that map to its 256 levels."), Range(1.0, 200.0)]
    public double RangeDb { get; init; } = 60;
}
