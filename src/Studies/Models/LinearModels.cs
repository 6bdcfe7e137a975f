namespace AdhdEeg.Studies.Models;

/// <summary>The linear discriminant, and logistic regression with an L2 penalty.</summary>
public static class LinearModels
{
    public const double DefaultLogisticC = 0.001;

    public static ModelDescriptor Lda { get; } =
        new()
        {
            Name = "lda",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
        };

    public static ModelDescriptor Logistic { get; } =
        new()
        {
            Name = "logistic",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.c"],
        };
}
