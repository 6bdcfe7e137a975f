using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Extractors;

/// <summary>The extractors that measure features of each channel-segment, as they are or as scalp maps.</summary>
public static class ChannelFeatureArrays
{
    /// <summary>What ResNet-18 gives for one map.</summary>
    private const int OutputsPerMap = 512;

    public static ExtractorDescriptor Maps { get; } =
        new()
        {
            Name = "feature-maps",
            Gives = InputKind.Features,
            Recipe = study => new { Version = 1, study.Extract.Features },
            BytesPerSegment = (extract, _) => extract.Features.Maps.Count * OutputsPerMap * sizeof(float),
            Sentence = study =>
                $"Features of each channel-segment ({study.Model.Features}) were drawn as scalp maps, "
                + "and each map gave the 512 pooled outputs of an ImageNet ResNet-18.",
            Citation =
                "O. Karabiber Cura, S. Kocaaslan Atli, S. Y. Sen and A. Akan, "
                + "on EEG feature maps and their deep features",
            Settings = ["extract.features."],
            Measures = ChannelFeatureSettings.All,
            AdaptToModels = WithTheirMaps,
        };

    public static ExtractorDescriptor Features { get; } =
        new()
        {
            Name = "channel-features",
            Gives = InputKind.Features,
            Recipe = study => new { Version = 1, Features = study.Extract.Features with { Maps = [] } },
            BytesPerSegment = (_, segment) =>
                segment.Electrodes.Count * ChannelFeatureSettings.All.Count * sizeof(float),
            Sentence = study => $"Features of each channel-segment were computed ({study.Model.Features}).",
            Settings = ["extract.features."],
            Needs = [new(["extract.features.maps"], $"the extractor {Maps.Name}", study => study.Extract.Has(Maps))],
            Measures = ChannelFeatureSettings.All,
        };

    /// <summary>A map is costly, so only those that the study or one of its models asks for are made.</summary>
    private static ExtractSettings WithTheirMaps(ExtractSettings extract, IReadOnlyList<ModelSettings> models)
    {
        var wanted = models
            .SelectMany(model => ModelInputs.Features(model) ?? ChannelFeatureSettings.All)
            .Concat(extract.Features.Maps);
        var features = extract.Features with { Maps = [.. ChannelFeatureSettings.All.Intersect(wanted)] };
        return extract with { Features = features };
    }
}

/// <summary>The twelve features of a channel-segment, and their scalp maps.</summary>
public sealed record ChannelFeatureSettings
{
    public static IReadOnlyList<string> Time { get; } =
    ["activity", "mobility", "complexity", "peak-to-peak", "skewness", "kurtosis"];

    public static IReadOnlyList<string> Nonlinear { get; } =
    ["lyapunov", "correlation-dimension", "higuchi", "katz", "hurst", "approximate-entropy"];

    /// <summary>All twelve, in stored order.</summary>
    public static IReadOnlyList<string> All { get; } = [.. Time, .. Nonlinear];

    [Description("The features to map. Those that model.features asks for are added.")]
    [OneOfChannelFeatures]
    public IReadOnlyList<string> Maps { get; init; } = [];

    [Description("The embedding dimension of the Lyapunov exponent and the correlation dimension."), Range(1, 50)]
    public int Dimension { get; init; } = 10;

    [Description("The longest step of Higuchi's dimension."), Range(2, 100)]
    public int HiguchiSteps { get; init; } = 10;

    [Description("The pattern length of approximate entropy."), Range(1, 10)]
    public int EntropyOrder { get; init; } = 2;

    [Description("The tolerance of approximate entropy, in standard deviations."), Range(0.01, 10.0)]
    public double EntropyTolerance { get; init; } = 0.2;
}

/// <summary>Each item of the setting is one of the twelve features.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneOfChannelFeaturesAttribute() : OneOfAttribute([.. ChannelFeatureSettings.All]);
