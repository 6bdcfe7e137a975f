using System.Globalization;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Loading;

/// <summary>The rules that span several keys.</summary>
internal static class StudyRules
{
    public static void Check(Study study)
    {
        CheckPreparation(study.Prepare);
        CheckExtraction(study);
        CheckModel(study);
        RequireAmong(
            "train.augment",
            ModelInputs.Items(study.Train.Augment),
            ["off", "time-mask", "frequency-mask", "shift", "noise"]
        );
        Require(
            study.Train.Augment == "off" || ModelInputs.UsesImages(study.Model),
            $"train.augment changes images, and {study.Model.Name} does not learn from images."
        );
        Require(
            study.Train.Patience is null || study.Train.ValidationShare > 0,
            "train.patience needs validation subjects. Raise train.validation_share."
        );
    }

    private static void CheckPreparation(PrepareSettings prepare)
    {
        Require(prepare.LowHz < prepare.HighHz, "prepare.low_hz must be below prepare.high_hz.");
        Require(!(prepare.FromSeconds >= prepare.ToSeconds), "prepare.from_seconds must be below prepare.to_seconds.");
        Require(
            !(prepare.SameSeconds < prepare.SegmentSeconds),
            "prepare.same_seconds must be at least prepare.segment_seconds."
        );
        if (double.TryParse(prepare.Rate, CultureInfo.InvariantCulture, out var rateHz))
        {
            Require(
                rateHz > 2 * prepare.HighHz,
                $"prepare.rate = {prepare.Rate} is too low for the band. It must be more than twice prepare.high_hz."
            );
            Require(rateHz <= 20000, "prepare.rate must be at most 20000.");
        }
    }

    private static void CheckExtraction(Study study)
    {
        var (extract, seconds) = (study.Extract, study.Prepare.SegmentSeconds);
        Require(
            extract.Arrays.Count > 0 && extract.Arrays.Distinct().Count() == extract.Arrays.Count,
            "extract.arrays needs one or more extractors, each once."
        );
        Require(
            !extract.Arrays.Contains("spectrogram") || extract.Spectrogram.WindowSeconds <= seconds,
            "extract.spectrogram.window_seconds must be at most prepare.segment_seconds."
        );
        Require(
            !extract.Arrays.Contains("connectivity") || 2 * extract.Connectivity.WindowSeconds <= seconds,
            "extract.connectivity.window_seconds must be at most half of prepare.segment_seconds."
        );
        Require(
            extract.Connectivity.LowHz + 1 / extract.Connectivity.WindowSeconds <= extract.Connectivity.HighHz,
            "extract.connectivity.low_hz must be a frequency bin or more below extract.connectivity.high_hz."
        );
        var edges = extract.Covariance.BandEdgesHz;
        Require(
            edges.Count >= 2 && edges.Zip(edges.Skip(1)).All(band => band.First < band.Second),
            "extract.covariance.band_edges_hz needs two or more rising frequencies."
        );
    }

    private static void CheckModel(Study study)
    {
        var model = study.Model;
        if (model.Input != "auto")
            RequireAmong(
                "model.input",
                ModelInputs.Items(model.Input),
                [.. StudyKey.Named("extract.arrays").Words.Where(ModelInputs.IsFeatures)]
            );
        var (arrays, components) = (ModelInputs.Arrays(study), ModelInputs.Components(study));
        RequireAmong(
            "model.components",
            components,
            [.. arrays.SelectMany(extractor => ModelInputs.ComponentsOf(extractor, study.Extract)).Distinct()]
        );
        RequireAmong(
            "model.features",
            ModelInputs.Features(model) ?? ["all"],
            [
                "all",
                "time",
                "nonlinear",
                .. arrays.SelectMany(extractor =>
                    extractor switch
                    {
                        "connectivity" => ConnectivitySettings.Measures,
                        "channel-features" or "feature-maps" =>
                        [
                            .. ChannelFeatureSettings.Time,
                            .. ChannelFeatureSettings.Nonlinear,
                        ],
                        _ => [],
                    }
                ),
            ]
        );
        Require(
            ModelInputs.Items(model.Channels).Length > 0 && ModelInputs.Items(model.Pairs).Length > 0,
            "model.channels and model.pairs cannot be empty. Use all."
        );
        Require(
            model.Name != "resnet50" || components.Count == 1 || model.Combine == "pool",
            "resnet50 takes one image at a time. Choose one of model.components, or set model.combine = \"pool\"."
        );
        Require(
            model.Name != "cnn3d" || (components.Count >= 2 && model.Combine == "stack"),
            "cnn3d needs two or more model.components, and model.combine = \"stack\"."
        );
        Require(
            model.Selection == "off" || !(ModelInputs.UsesImages(model) || ModelInputs.UsesSignal(model)),
            $"model.selection picks features, and {model.Name} does not learn from features."
        );
    }

    private static void RequireAmong(string key, IReadOnlyList<string> items, IReadOnlyList<string> known)
    {
        foreach (var item in items.DefaultIfEmpty(""))
            Require(
                known.Contains(item),
                $"{key} cannot have \"{item}\". {Choices.Advice(item, known)} Join several by +."
            );
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
            throw new StudyException(message);
    }
}
