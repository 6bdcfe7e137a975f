using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Models;

/// <summary>A three-dimensional convolutional network, with the spectrograms of several modes as its depth.</summary>
public static class Cnn3dModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "cnn3d",
            Reads = InputKind.Images,
            Optimisation = new(LearningRate: 0.001, BatchSize: 16),
            FitsInCompany = true,
            Sentence = study =>
                ModelSentence.OfOneElectrode(
                    study,
                    "a three-dimensional network with the components as its depth: "
                        + "convolutions of 32, 64 and 64 filters with ReLUs, "
                        + "max pooling after the first two, and a dense layer of 64 units"
                ),
            DefaultComponents = ["imf1", "imf2", "imf3"],
            CheckStudy = CheckDepth,
        };

    private static void CheckDepth(Study study) =>
        Rule.Require(
            ModelInputs.Components(study).Count >= 2 && study.Model.Combine == "stack",
            "cnn3d needs two or more model.components, and model.combine = \"stack\"."
        );
}
