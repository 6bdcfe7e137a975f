using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>The arrays that are made from prepared segments: the <c>[extract]</c> section.</summary>
public sealed record ExtractSettings
{
    [Description("The extractors to run."), OneOf("spectrogram", "covariance")]
    public IReadOnlyList<string> Arrays { get; init; } = ["spectrogram"];

    [Description("Empirical mode decomposition, its ensemble or multivariate form, or intrinsic time-scale decomposition."), OneOf("emd", "eemd", "memd", "itd")]
    public string Decomposition { get; init; } = "emd";

    public ModeSettings Modes { get; init; } = new();

    public SpectrogramSettings Spectrogram { get; init; } = new();

    public CovarianceSettings Covariance { get; init; } = new();

    /// <summary>All that shapes an extractor's arrays, for their key. Raise a version whenever its algorithm's results change.</summary>
    public object RecipeOf(string extractor, int seed) => extractor switch
    {
        "spectrogram" => new { Version = 1, Decomposition, Modes, Spectrogram, Seed = Decomposition == "eemd" ? seed : 0 },
        "covariance" => new { Version = 1, Covariance },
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

/// <summary>How a segment becomes log-covariance features.</summary>
public sealed record CovarianceSettings
{
    [Description("The edges in Hz of adjoining bands."), Range(0.05, 5000.0)]
    public IReadOnlyList<double> BandEdgesHz { get; init; } = [1, 4, 8, 13, 30, 45];

    [Description("How far a matrix is shrunk towards its mean variance."), Range(1e-6, 1.0)]
    public double Shrinkage { get; init; } = 0.01;
}
