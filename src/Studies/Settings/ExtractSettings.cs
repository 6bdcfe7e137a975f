using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>The arrays that are made from prepared segments: the <c>[extract]</c> section.</summary>
public sealed record ExtractSettings
{
    [Description("The extractors to run.")]
    [OneOf(
        "spectrogram",
        "covariance",
        "lagged-covariance",
        "band-power",
        "connectivity",
        "channel-features",
        "feature-maps",
        "multitaper",
        "signal"
    )]
    public IReadOnlyList<string> Arrays { get; init; } = ["spectrogram"];

    [
        Description(
            "Empirical mode decomposition, its ensemble or multivariate form, or intrinsic time-scale decomposition."
        ),
        OneOf("emd", "eemd", "memd", "itd")
    ]
    public string Decomposition { get; init; } = "emd";

    public ModeSettings Modes { get; init; } = new();

    public SpectrogramSettings Spectrogram { get; init; } = new();

    public CovarianceSettings Covariance { get; init; } = new();

    public ConnectivitySettings Connectivity { get; init; } = new();

    public ChannelFeatureSettings Features { get; init; } = new();

    public MultitaperSettings Multitaper { get; init; } = new();

    /// <summary>All that shapes an extractor's arrays, for their key. Raise a version whenever its algorithm's results change.</summary>
    public object RecipeOf(string extractor, int seed) =>
        extractor switch
        {
            "spectrogram" => new
            {
                Version = 1,
                Decomposition,
                Modes,
                Spectrogram,
                Seed = Decomposition is "eemd" or "memd" ? seed : 0,
            },
            "covariance" or "lagged-covariance" or "band-power" => new { Version = 1, Covariance },
            "connectivity" => new { Version = 1, Connectivity },
            "channel-features" => new { Version = 1, Features = Features with { Maps = [] } },
            "feature-maps" => new { Version = 1, Features },
            "multitaper" => new { Version = 1, Multitaper },
            "signal" => new { Version = 1 },
            _ => throw new StudyException($"extract.arrays: there is no extractor named {extractor}."),
        };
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

    [Description("The noisy copies that eemd averages."), Range(2, 10000)]
    public int Trials { get; init; } = 50;

    [Description("The deviation of eemd's noise over the signal's."), Range(1e-6, 10.0)]
    public double Noise { get; init; } = 0.2;

    [Description("The axes that memd projects the channels on."), Range(2, 1024)]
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
