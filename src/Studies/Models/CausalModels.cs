using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Models;

/// <summary>The causal convolutional networks that read the signal's trajectory on a t-SNE map.</summary>
public static class CausalModels
{
    public static ModelDescriptor Causal1 { get; } = Describe("causal1", filters: 120, steps: 10);

    public static ModelDescriptor Causal2 { get; } = Describe("causal2", filters: 150, steps: 8);

    private static ModelDescriptor Describe(string name, int filters, int steps) =>
        new()
        {
            Name = name,
            Reads = InputKind.Signal,
            Optimisation = new(LearningRate: 0.001, BatchSize: 16),
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    $"a network of two causal convolutions of {filters} and {2 * filters} filters "
                        + $"that span {steps} steps, each with a ReLU and layer normalisation, "
                        + "then the mean over time and a dense layer"
                ),
            InputSentence = study =>
                "Each time point was mapped to two dimensions by t-SNE "
                + $"(perplexity {Prose.Number(study.Model.Tsne.Perplexity)}), fitted on training subjects.",
            Citation = "K. Görür (2023), on low-dimensional temporal features and a 1D-CNN for ADHD",
            HeldExamples = "the single moments of the training signals that its t-SNE map is made of",
            EmbedsByTsne = true,
        };
}

/// <summary>The t-SNE map that the causal networks see.</summary>
public sealed record EmbeddingSettings
{
    [Description("The effective number of neighbours of a point in t-SNE."), Range(2.0, 500.0)]
    public double Perplexity { get; init; } = 30;

    [Description("Steps of gradient descent."), Range(50, 100000)]
    public int Iterations { get; init; } = 1000;

    [Description("How many of the training subjects' points the inductive map is fitted on."), Range(100, 10000000)]
    public int Sample { get; init; } = 10000;

    [Description("How many of the sample's nearest points place any other point on the map."), Range(1, 1000)]
    public int Neighbours { get; init; } = 5;
}
