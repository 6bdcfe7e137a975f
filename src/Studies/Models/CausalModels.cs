using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Models;

/// <summary>The causal convolutional networks that read the signal's trajectory on a t-SNE map.</summary>
public static class CausalModels
{
    /// <summary>120 and then 240 filters, of 10 steps.</summary>
    public static ModelDescriptor Causal1 { get; } = Describe("causal1");

    /// <summary>150 and then 300 filters, of 8 steps.</summary>
    public static ModelDescriptor Causal2 { get; } = Describe("causal2");

    private static ModelDescriptor Describe(string name) =>
        new()
        {
            Name = name,
            Reads = InputKind.Signal,
            IsNetwork = true,
            Sentence = ModelSentence.NameAndInputs,
            InputSentence = study =>
                "Each time point was mapped to two dimensions by t-SNE "
                + $"(perplexity {Prose.Number(study.Model.Tsne.Perplexity)}), fitted on training subjects.",
            Citation = "K. Görür (2023), on low-dimensional temporal features and a 1D-CNN for ADHD",
            EmbedsByTsne = true,
        };
}

/// <summary>The t-SNE map that the causal networks see.</summary>
public sealed record EmbeddingSettings
{
    [Description("The effective number of neighbours."), Range(2.0, 500.0)]
    public double Perplexity { get; init; } = 30;

    [Description("Steps of gradient descent."), Range(50, 100000)]
    public int Iterations { get; init; } = 1000;

    [Description("How many of the training subjects' points the inductive map is fitted on."), Range(100, 10000000)]
    public int Sample { get; init; } = 10000;

    [Description("How many neighbours in that sample place any other point."), Range(1, 1000)]
    public int Neighbours { get; init; } = 5;
}
