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
            Sentence = study => ModelSentence.Of(study, "a linear discriminant with one pooled covariance"),
        };

    public static ModelDescriptor Logistic { get; } =
        new()
        {
            Name = "logistic",
            Reads = InputKind.Features,
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    "a logistic regression with equally weighted classes and an L2 penalty "
                        + $"(C = {Prose.Number(study.Model.C ?? DefaultLogisticC)}), fitted by L-BFGS"
                ),
            Settings = ["model.c"],
            BalancesClasses = true,
        };
}
