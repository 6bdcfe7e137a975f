using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies;

/// <summary>What a study's <c>[model]</c> section chooses from a dataset.</summary>
public static class ModelInputs
{
    public static bool UsesImages(ModelSettings model) =>
        model.Name is "design1" or "design2" or "resnet50" or "cnn3d" or "all-electrodes";

    public static bool UsesSignal(ModelSettings model) => model.Name is "causal1" or "causal2";

    public static bool IsNetwork(ModelSettings model) =>
        UsesImages(model) || UsesSignal(model) || model.Name == "bilstm";

    /// <summary>The share of a fold's training subjects that is held back. Only networks have epochs to validate.</summary>
    public static double ValidationShare(Study study) => IsNetwork(study.Model) ? study.Train.ValidationShare : 0;

    /// <summary>The items of a setting that joins them by +.</summary>
    public static string[] Items(string joined) =>
        joined.Split('+', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The extractors whose arrays the model reads.</summary>
    public static IReadOnlyList<string> Arrays(Study study) =>
        study.Model switch
        {
            var model when UsesImages(model) => ["spectrogram"],
            var model when UsesSignal(model) => ["signal"],
            { Input: "auto", Name: "stack" } =>
            [
                .. study.Extract.Arrays.Where(IsFeatures).DefaultIfEmpty("covariance"),
            ],
            { Input: "auto" } => [study.Extract.Arrays.FirstOrDefault(IsFeatures) ?? "covariance"],
            var model => Items(model.Input),
        };

    /// <summary>Whether an extractor gives one vector of features a segment.</summary>
    public static bool IsFeatures(string extractor) => extractor is not ("spectrogram" or "signal");

    /// <summary>The components that an extractor makes, in stored order.</summary>
    public static IReadOnlyList<string> ComponentsOf(string extractor, ExtractSettings extract)
    {
        var (stem, count) = extractor switch
        {
            "spectrogram" => ("imf", extract.Modes.Count),
            "connectivity" => ("prc", extract.Connectivity.Components),
            "multitaper" => ("vmd", extract.Multitaper.Modes),
            _ => ("", 0),
        };
        return ["eeg", .. Enumerable.Range(1, count).Select(number => $"{stem}{number}")];
    }

    /// <summary>The chosen components. The 3-D network takes the first three modes unless others are named.</summary>
    public static IReadOnlyList<string> Components(Study study) =>
        study.Model switch
        {
            { Name: "cnn3d", Components: "eeg" } => ["imf1", "imf2", "imf3"],
            { Components: "all" } =>
            [
                .. Arrays(study).SelectMany(extractor => ComponentsOf(extractor, study.Extract)).Distinct(),
            ],
            var model => Items(model.Components),
        };

    /// <summary>The chosen features, with each family spelt out. Null chooses all.</summary>
    public static IReadOnlyList<string>? Features(ModelSettings model) =>
        model.Features == "all"
            ? null
            :
            [
                .. Items(model.Features)
                    .SelectMany(item =>
                        item switch
                        {
                            "time" => ChannelFeatureSettings.Time,
                            "nonlinear" => ChannelFeatureSettings.Nonlinear,
                            _ => [item],
                        }
                    ),
            ];

    /// <summary>The indexes into <paramref name="electrodes"/> that <c>model.channels</c> chooses, ascending.</summary>
    /// <exception cref="StudyException">It names an electrode or region that the cohort does not have.</exception>
    public static int[] Electrodes(ModelSettings model, IReadOnlyList<string> electrodes) =>
        [
            .. Items(model.Channels)
                .SelectMany(item =>
                {
                    bool Is(string? name) => item.Equals(name, StringComparison.OrdinalIgnoreCase);
                    var found = Enumerable
                        .Range(0, electrodes.Count)
                        .Where(i =>
                            Is("all")
                            || Is(Montage.RegionOf(electrodes[i]))
                            || Is(electrodes[i])
                            || electrodes[i] == ElectrodeNames.Resolve(item)
                        )
                        .ToList();
                    return found.Count > 0
                        ? found
                        : throw new StudyException(
                            $"model.channels: the cohort has no electrode for \"{item}\". {Choices.Advice(item, electrodes.Select(Montage.RegionOf).OfType<string>().Concat(electrodes))}"
                        );
                })
                .Distinct()
                .Order(),
        ];

    /// <summary>The study with every array and map that its cells read among those that are extracted.</summary>
    internal static Study WithTheirArrays(Study study)
    {
        var cells = Sweep.Cells(study).Select(cell => cell.Study).ToList();
        string[] all = [.. ChannelFeatureSettings.Time, .. ChannelFeatureSettings.Nonlinear];
        var mapped = cells
            .Where(cell => Arrays(cell).Contains("feature-maps"))
            .SelectMany(cell => Features(cell.Model) ?? all)
            .Concat(study.Extract.Features.Maps);
        return study with
        {
            Extract = study.Extract with
            {
                Arrays = [.. study.Extract.Arrays.Union(cells.SelectMany(Arrays))],
                Features = study.Extract.Features with { Maps = [.. all.Intersect(mapped)] },
            },
        };
    }
}
