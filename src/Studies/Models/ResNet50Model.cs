using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Models;

/// <summary>ResNet-50 on one spectrogram at a time, from ImageNet weights or from scratch.</summary>
public static class ResNet50Model
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "resnet50",
            Reads = InputKind.Images,
            Optimisation = new(LearningRate: 0.01, BatchSize: 128) { Momentum = 0.9 },
            Sentence = study =>
                ModelSentence.OfOneElectrode(
                    study,
                    "a residual network of 50 layers with two outputs, "
                        + (study.Model.FromScratch ? "starting from random weights" : "starting from ImageNet weights")
                ),
            Settings = ["model.weights", "model.from_scratch"],
            Needs = [new(["model.weights"], "model.from_scratch = false", study => !study.Model.FromScratch)],
            CheckStudy = CheckOneImage,
            Caveat = study =>
                study.Model.FromScratch ? "ResNet-50 was trained from scratch, not from ImageNet weights." : null,
        };

    private static void CheckOneImage(Study study) =>
        Rule.Require(
            ModelInputs.Components(study).Count == 1 || study.Model.Combine == "pool",
            "resnet50 takes one image at a time. Choose one of model.components, or set model.combine = \"pool\"."
        );
}
