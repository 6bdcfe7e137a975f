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
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    "a support vector machine with a "
                        + (study.Model.Kernel == "linear" ? "linear kernel " : "Gaussian kernel ")
                        + $"(C = {Prose.Number(study.Model.C ?? DefaultC)}), and a sigmoid for its probabilities"
                ),
            HeldExamples = "the features and the class of the training segments that are its support vectors",
            Settings = ["model.c", "model.kernel"],
        };
}
