using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>How a segment becomes log-covariance or band-power features.</summary>
public sealed record CovarianceSettings
{
    [Description("The edges in Hz of adjoining bands."), Range(0.05, 5000.0)]
    public IReadOnlyList<double> BandEdgesHz { get; init; } = [1, 4, 8, 13, 30, 45];

    [Description("How far a matrix is shrunk towards its mean variance."), Range(1e-6, 1.0)]
    public double Shrinkage { get; init; } = 0.01;
}

/// <summary>How a segment becomes measures of coupling between electrodes.</summary>
public sealed record ConnectivitySettings
{
    /// <summary>The measures, in the order that a pair has them.</summary>
    public static IReadOnlyList<string> Measures { get; } =
    ["coherence", "cross-power", "correlation", "covariance", "correntropy", "cohentropy"];

    [Description("How many proper rotation components to keep."), Range(1, 10)]
    public int Components { get; init; } = 3;

    [
        Description("How far the ITD baseline lies from an extremum towards the line between its neighbours."),
        Range(0.01, 0.99)
    ]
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

/// <summary>The twelve features of a channel-segment, and their scalp maps.</summary>
public sealed record ChannelFeatureSettings
{
    public static IReadOnlyList<string> Time { get; } =
    ["activity", "mobility", "complexity", "peak-to-peak", "skewness", "kurtosis"];

    public static IReadOnlyList<string> Nonlinear { get; } =
    ["lyapunov", "correlation-dimension", "higuchi", "katz", "hurst", "approximate-entropy"];

    [Description("The features to map. Those that model.features asks for are added.")]
    [OneOf(
        "activity",
        "mobility",
        "complexity",
        "peak-to-peak",
        "skewness",
        "kurtosis",
        "lyapunov",
        "correlation-dimension",
        "higuchi",
        "katz",
        "hurst",
        "approximate-entropy"
    )]
    public IReadOnlyList<string> Maps { get; init; } = [];

    [Description("The embedding dimension of the Lyapunov exponent and the correlation dimension."), Range(1, 50)]
    public int Dimension { get; init; } = 10;

    [Description("The longest step of Higuchi's dimension."), Range(2, 100)]
    public int HiguchiSteps { get; init; } = 10;

    [Description("The pattern length of approximate entropy."), Range(1, 10)]
    public int EntropyOrder { get; init; } = 2;

    [Description("The tolerance of approximate entropy, in deviations."), Range(0.01, 10.0)]
    public double EntropyTolerance { get; init; } = 0.2;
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
