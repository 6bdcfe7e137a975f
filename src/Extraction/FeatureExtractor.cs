using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Extraction;

/// <summary>
/// An extractor that gives one vector a segment. A value that is not defined is stored as NaN, and counted.
/// </summary>
public abstract class FeatureExtractor : IExtractor
{
    /// <summary>Floats, as segments x features.</summary>
    public const string Values = "features";

    /// <summary>Computes the vector of a segment, which has one electrode after another.</summary>
    protected delegate void Measurer(ReadOnlySpan<float> segment, Span<float> features);

    /// <summary>The vector's columns for a cohort with these electrodes.</summary>
    public abstract IReadOnlyList<Feature> Describe(IReadOnlyList<string> electrodes);

    /// <summary>
    /// A unique name for each column of <see cref="Describe"/>, such as <c>logpower_4to8Hz_Fp1</c>. It starts with a
    /// letter, and has only letters, digits and underscores.
    /// </summary>
    public IReadOnlyList<string> ColumnNames(IReadOnlyList<string> electrodes)
    {
        var words = ColumnWords.Electrodes(electrodes);
        return [.. Describe(electrodes).Select(column => Name(column, [.. column.Electrodes.Select(at => words[at])]))];
    }

    public ArrayPack Extract(SegmentBlock block, CancellationToken cancellation)
    {
        var width = Describe(block.Electrodes).Count;
        var measure = Start(block);
        var pack = new ArrayPack();
        var values = pack.Add<float>(Values, block.Segments, width);
        for (var segment = 0; segment < block.Segments; segment++)
        {
            cancellation.ThrowIfCancellationRequested();
            measure(block.Segment(segment), values.Slice(segment * width, width));
        }

        pack.Counts[Part.MissingValues] = MarkMissing(values);
        return pack;
    }

    /// <summary>A column's name, from <see cref="ColumnWords"/>.</summary>
    /// <param name="electrodes">The word for each of the column's own electrodes.</param>
    protected abstract string Name(Feature column, IReadOnlyList<string> electrodes);

    /// <summary>Sets up the working memory for a block's segments.</summary>
    protected abstract Measurer Start(SegmentBlock block);

    /// <summary>Replaces each value that is not finite by one and the same NaN, and counts them.</summary>
    private static int MarkMissing(Span<float> values)
    {
        var missing = 0;
        foreach (ref var value in values)
        {
            if (float.IsFinite(value))
                continue;
            value = float.NaN;
            missing++;
        }

        return missing;
    }
}
