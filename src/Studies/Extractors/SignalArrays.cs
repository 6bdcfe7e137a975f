namespace AdhdEeg.Studies.Extractors;

/// <summary>The extractor that keeps the prepared segments as they are.</summary>
public static class SignalArrays
{
    public static ExtractorDescriptor Descriptor { get; } =
        new()
        {
            Name = "signal",
            Gives = InputKind.Signal,
            Recipe = _ => new { Version = 1 },
            BytesPerSegment = (_, segment) => segment.SignalBytes,
            Sentence = _ => "Each prepared segment was read as it is, as electrodes by samples.",
        };
}
