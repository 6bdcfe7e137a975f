namespace AdhdEeg.Studies.Extractors;

/// <summary>Every extractor. Messages and the study file's comments list them in this order.</summary>
public static class ExtractorTable
{
    public static IReadOnlyList<ExtractorDescriptor> All { get; } =
    [
        SpectrogramArrays.Descriptor,
        BandArrays.Covariance,
        BandArrays.LaggedCovariance,
        BandArrays.BandPower,
        ConnectivityArrays.Descriptor,
        ChannelFeatureArrays.Features,
        ChannelFeatureArrays.Maps,
        MultitaperArrays.Descriptor,
        SignalArrays.Descriptor,
    ];

    /// <summary>The extractor of a study that names none.</summary>
    public static ExtractorDescriptor Default => SpectrogramArrays.Descriptor;

    /// <exception cref="StudyException">There is no such extractor.</exception>
    public static ExtractorDescriptor Named(string name) =>
        All.FirstOrDefault(extractor => extractor.Name == name)
        ?? throw new StudyException($"extract.arrays: there is no extractor named {name}.");

    /// <summary>
    /// The extractor that a model reads where the study chooses none: the first that gives its input.
    /// </summary>
    public static ExtractorDescriptor DefaultFor(InputKind input) => All.First(extractor => extractor.Gives == input);
}
