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
            IsNetwork = true,
            FitsInCompany = true,
            Sentence = ModelSentence.NameAndInputs,
            DefaultComponents = ["imf1", "imf2", "imf3"],
            CheckStudy = CheckDepth,
        };

    private static void CheckDepth(Study study) =>
        Rule.Require(
            ModelInputs.Components(study).Count >= 2 && study.Model.Combine == "stack",
            "cnn3d needs two or more model.components, and model.combine = \"stack\"."
        );
}
