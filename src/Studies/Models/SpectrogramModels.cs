namespace AdhdEeg.Studies.Models;

/// <summary>The small convolutional networks that read spectrograms as planes.</summary>
public static class SpectrogramModels
{
    /// <summary>Three convolutions and one dense layer.</summary>
    public static ModelDescriptor Design1 { get; } =
        new()
        {
            Name = "design1",
            Reads = InputKind.Images,
            IsNetwork = true,
            FitsInCompany = true,
            Sentence = ModelSentence.NameAndInputs,
        };

    /// <summary>Four convolutions and two dense layers with dropout.</summary>
    public static ModelDescriptor Design2 { get; } =
        new()
        {
            Name = "design2",
            Reads = InputKind.Images,
            IsNetwork = true,
            FitsInCompany = true,
            Sentence = ModelSentence.NameAndInputs,
        };

    /// <summary>The layers of <see cref="Design1"/>, with a grey plane for each electrode of a segment.</summary>
    public static ModelDescriptor AllElectrodes { get; } =
        new()
        {
            Name = "all-electrodes",
            Reads = InputKind.Images,
            IsNetwork = true,
            FitsInCompany = true,
            Sentence = ModelSentence.NameAndInputs,
        };

    /// <summary>
    /// A small network on all of a segment's electrodes and components, whose images keep their levels.
    /// </summary>
    public static ModelDescriptor AllModes { get; } =
        new()
        {
            Name = "all-modes",
            Reads = InputKind.Images,
            IsNetwork = true,
            FitsInCompany = true,
            Sentence = study =>
                ModelSentence.NameAndInputs(study)
                + " It saw a segment's images together, on one scale of decibels for each recording.",
        };
}
