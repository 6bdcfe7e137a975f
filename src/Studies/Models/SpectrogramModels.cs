namespace AdhdEeg.Studies.Models;

/// <summary>The small convolutional networks that read spectrograms as planes.</summary>
public static class SpectrogramModels
{
    private const string Design1Layers =
        "a network of three 3 × 3 convolutions of 32, 64 and 64 filters with ReLUs, "
        + "2 × 2 max pooling after the first two, and a dense layer of 64 units";

    /// <summary>Three convolutions and one dense layer.</summary>
    public static ModelDescriptor Design1 { get; } =
        new()
        {
            Name = "design1",
            Reads = InputKind.Images,
            Optimisation = new(LearningRate: 0.001, BatchSize: 16),
            FitsInCompany = true,
            Sentence = study => ModelSentence.OfOneElectrode(study, Design1Layers),
        };

    /// <summary>Four convolutions and two dense layers with dropout.</summary>
    public static ModelDescriptor Design2 { get; } =
        new()
        {
            Name = "design2",
            Reads = InputKind.Images,
            Optimisation = new(LearningRate: 0.001, BatchSize: 16),
            FitsInCompany = true,
            Sentence = study =>
                ModelSentence.OfOneElectrode(
                    study,
                    "a network of four 3 × 3 convolutions of 32, 64, 128 and 256 filters, "
                        + "each with a ReLU and 2 × 2 max pooling, "
                        + "and dense layers of 512 and 256 units with dropouts of 0.5 and 0.3"
                ),
        };

    /// <summary>The layers of <see cref="Design1"/>, with a grey plane for each electrode of a segment.</summary>
    public static ModelDescriptor AllElectrodes { get; } =
        new()
        {
            Name = "all-electrodes",
            Reads = InputKind.Images,
            Optimisation = new(LearningRate: 0.001, BatchSize: 16),
            FitsInCompany = true,
            Sentence = study =>
                ModelSentence.Of(study, Design1Layers)
                + " An example was one segment, with a plane for each electrode.",
        };

    /// <summary>
    /// A small network on all of a segment's electrodes and components, whose images keep their levels.
    /// </summary>
    public static ModelDescriptor AllModes { get; } =
        new()
        {
            Name = "all-modes",
            Reads = InputKind.Images,
            Optimisation = new(LearningRate: 0.001, BatchSize: 16),
            FitsInCompany = true,
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    "a network of a 1 × 1 and a 3 × 3 convolution of 16 filters each, "
                        + "with batch normalisation and ELUs, "
                        + "then the mean over time in 16 bands, a dropout of 0.5 and a dense layer"
                ) + " It saw a segment's images together, on one scale of decibels for each recording.",
        };
}
