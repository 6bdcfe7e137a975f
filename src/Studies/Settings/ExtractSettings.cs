using System.ComponentModel;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Studies.Settings;

/// <summary>The arrays that are made from prepared segments: the <c>[extract]</c> section.</summary>
public sealed record ExtractSettings
{
    [Description("The extractors to run.")]
    [OneOfExtractors]
    public IReadOnlyList<string> Arrays { get; init; } = [ExtractorTable.Default.Name];

    [Description(
        "How a signal is split into modes: by empirical mode decomposition, its ensemble or multivariate form, "
            + "or intrinsic time-scale decomposition."
    )]
    [OneOf("emd", "eemd", "memd", "itd")]
    public string Decomposition { get; init; } = "emd";

    public ModeSettings Modes { get; init; } = new();

    public SpectrogramSettings Spectrogram { get; init; } = new();

    public CovarianceSettings Covariance { get; init; } = new();

    public ConnectivitySettings Connectivity { get; init; } = new();

    public ChannelFeatureSettings Features { get; init; } = new();

    public MultitaperSettings Multitaper { get; init; } = new();

    /// <summary>Whether an extractor is among those to run.</summary>
    public bool Has(ExtractorDescriptor extractor) => Arrays.Contains(extractor.Name);
}
