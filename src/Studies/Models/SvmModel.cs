namespace AdhdEeg.Studies.Models;

/// <summary>A support vector machine, with a Gaussian or a linear kernel.</summary>
public static class SvmModel
{
    public const double DefaultC = 1;

    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "svm",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.c", "model.kernel"],
        };
}
