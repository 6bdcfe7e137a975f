using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Extraction;

/// <summary>The prepared segments themselves, for a learner that embeds them.</summary>
public sealed class SignalExtractor : IExtractor
{
    /// <summary>Floats, as segments x electrodes x samples.</summary>
    public const string Samples = "signal";

    public ArrayPack Extract(SegmentBlock block, CancellationToken cancellation)
    {
        var pack = new ArrayPack();
        block.Signal.CopyTo(pack.Add<float>(Samples, block.Segments, block.Electrodes.Count, block.Samples));
        return pack;
    }
}
