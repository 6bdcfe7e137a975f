using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Extraction;

/// <summary>
/// Turns prepared segments into the arrays that a method learns from. It sees one recording, and never a label.
/// </summary>
public interface IExtractor
{
    /// <summary>
    /// The arrays for a block, each with the segments as its first dimension. The same block gives the same bytes.
    /// </summary>
    ArrayPack Extract(SegmentBlock block, CancellationToken cancellation);
}
