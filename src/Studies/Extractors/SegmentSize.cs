namespace AdhdEeg.Studies.Extractors;

/// <summary>How much one prepared segment holds.</summary>
/// <param name="Electrodes">The cohort's electrodes, by name.</param>
/// <param name="Samples">The length of each electrode's signal.</param>
public sealed record SegmentSize(IReadOnlyList<string> Electrodes, long Samples)
{
    /// <summary>What its samples take in the store.</summary>
    public long SignalBytes => Electrodes.Count * Samples * sizeof(float);
}
