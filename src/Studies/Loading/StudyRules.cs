using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Steps;
using static AdhdEeg.Studies.Loading.Rule;

namespace AdhdEeg.Studies.Loading;

/// <summary>The rules that span several keys. Those of one step, extractor or model are in its descriptor.</summary>
internal static class StudyRules
{
    private static readonly string[] Augmentations = ["off", "time-mask", "frequency-mask", "shift", "noise"];

    /// <exception cref="StudyException">The study breaks a rule.</exception>
    public static void Check(Study study)
    {
        foreach (var step in StepTable.All)
            step.CheckSettings(study.Prepare);
        CheckExtraction(study);
        CheckInputs(study);
        CheckImpliedExtractors(study);
        CheckModel(study);
        CheckTraining(study);
    }

    private static void CheckExtraction(Study study)
    {
        var arrays = study.Extract.Arrays;
        Require(
            arrays.Count > 0 && arrays.Distinct().Count() == arrays.Count,
            "extract.arrays needs one or more extractors, each once."
        );
        foreach (var extractor in ExtractorTable.All.Where(study.Extract.Has))
            extractor.CheckStudy(study);
        foreach (var extractor in ExtractorTable.All)
            extractor.CheckSettings(study.Extract);
    }

    private static void CheckInputs(Study study)
    {
        var model = study.Model;
        if (model.Input != "auto")
        {
            var suitable = ExtractorTable.All.Where(extractor => extractor.Gives == InputKind.Features);
            RequireAmong(
                "model.input",
                ModelInputs.Items(model.Input),
                [.. suitable.Select(extractor => extractor.Name)]
            );
        }

        RequireAmong("model.components", ModelInputs.Components(study), ModelInputs.AvailableComponents(study));

        var measures = ModelInputs.Extractors(study).SelectMany(extractor => extractor.Measures);
        RequireAmong(
            "model.features",
            ModelInputs.Features(model) ?? ["all"],
            ["all", "time", "nonlinear", .. measures]
        );

        Require(
            ModelInputs.Items(model.Channels).Length > 0 && ModelInputs.Items(model.Pairs).Length > 0,
            "model.channels and model.pairs cannot be empty. Use all."
        );
    }

    /// <summary>What the model reads is extracted too, whether or not <c>extract.arrays</c> lists it.</summary>
    private static void CheckImpliedExtractors(Study study)
    {
        foreach (var extractor in ModelInputs.Extractors(study))
            extractor.CheckStudy(study);
    }

    private static void CheckModel(Study study)
    {
        var model = study.Model.Descriptor;
        model.CheckStudy(study);
        Require(
            study.Model.Selection == "off" || model.Reads == InputKind.Features,
            $"model.selection picks features, and {model.Name} does not learn from features."
        );
    }

    private static void CheckTraining(Study study)
    {
        var train = study.Train;
        RequireAmong("train.augment", ModelInputs.Items(train.Augment), Augmentations);
        Require(
            train.Augment == "off" || study.Model.Descriptor.Reads == InputKind.Images,
            $"train.augment changes images, and {study.Model.Name} does not learn from images."
        );
        Require(
            train.Patience is null || train.ValidationShare > 0,
            "train.patience needs validation subjects. Raise train.validation_share."
        );
    }
}
