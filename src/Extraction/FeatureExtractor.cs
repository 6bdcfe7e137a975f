using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Extraction;

/// <summary>One column of a vector of features.</summary>
/// <param name="Measure">What it measures, such as coherence or a band.</param>
/// <param name="Component">The signal that it is of: eeg, or a mode.</param>
/// <param name="Electrodes">The indexes of the electrodes that it comes from. Empty where it comes from all.</param>
public sealed record Feature(string Measure, string Component, IReadOnlyList<int> Electrodes);

/// <summary>An extractor that gives one vector a segment. A value that is not defined is stored as NaN, and counted.</summary>
public abstract class FeatureExtractor : IExtractor
{
    /// <summary>Floats, as segments x features.</summary>
    public const string Values = "features";

    public const string MissingValues = "missingValues";

    /// <summary>Computes the vector of a segment, which has one electrode after another.</summary>
    protected delegate void Measurer(ReadOnlySpan<float> segment, Span<float> features);

    /// <summary>The vector's columns for a cohort with these electrodes.</summary>
    public abstract IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes);

    public ArrayPack Extract(SegmentBlock block, CancellationToken cancellation)
    {
        var (pack, width, measure, missing) = (new ArrayPack(), Describe(block.Electrodes).Count, Start(block), 0);
        var values = pack.Add<float>(Values, block.Segments, width);
        for (var segment = 0; segment < block.Segments; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            measure(block.Segment(segment), values.Slice(segment * width, width));
        }

        foreach (ref var value in values)
            if (!float.IsFinite(value))
                (value, missing) = (float.NaN, missing + 1);
        pack.Counts[MissingValues] = missing;
        return pack;
    }

    /// <summary>Sets up the working memory for a block's segments.</summary>
    protected abstract Measurer Start(SegmentBlock block);
}
