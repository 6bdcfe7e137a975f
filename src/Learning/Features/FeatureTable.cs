using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Features;

/// <summary>One vector for each segment of each recording. Vectors are small, so they are held in memory.</summary>
internal sealed class FeatureTable
{
    /// <summary>Each recording's first row, and lastly the number of rows.</summary>
    private readonly int[] _firstRow;

    private readonly Rows _rows;

    /// <summary>A table of zeros, for recordings with these numbers of segments.</summary>
    public FeatureTable(IReadOnlyList<int> segments, int width)
    {
        _firstRow = new int[segments.Count + 1];
        for (var i = 0; i < segments.Count; i++)
            _firstRow[i + 1] = _firstRow[i] + segments[i];
        _rows = new Rows(_firstRow[^1], width);
    }

    public int Width => _rows.Width;

    public Span<float> this[int recording, int segment] => _rows[_firstRow[recording] + segment];

    /// <summary>A table of zeros, with a row for each segment of the inputs.</summary>
    public static FeatureTable Blank(Inputs inputs, int width) =>
        new([.. Enumerable.Range(0, inputs.Recordings.Count).Select(inputs.SegmentsOf)], width);

    /// <summary>The stored columns that the model chooses, from each of its extractors in turn.</summary>
    public static FeatureTable Stored(Inputs inputs)
    {
        var extractors = ModelInputs.Arrays(inputs.Study);
        var columns = extractors.Select(extractor => ChosenColumns(inputs, extractor)).ToList();
        var table = Blank(inputs, columns.Sum(chosen => chosen.Length));
        if (table.Width == 0)
        {
            throw new StudyException(
                "model.components, model.channels, model.features and model.pairs leave no feature to learn from. "
                    + "Widen one of them."
            );
        }

        var firstColumn = 0;
        foreach (var (extractor, chosen) in extractors.Zip(columns))
        {
            for (var recording = 0; recording < inputs.Recordings.Count; recording++)
                table.ReadStored(inputs, recording, extractor, chosen, firstColumn);
            firstColumn += chosen.Length;
        }

        return table;
    }

    /// <summary>An extractor's vectors, computed now from the prepared segments.</summary>
    public static FeatureTable Computed(Inputs inputs, FeatureExtractor extractor, CancellationToken cancellation)
    {
        var table = Blank(inputs, extractor.Describe(inputs.Electrodes).Count);
        var row = 0;
        foreach (var part in inputs.Recordings.SelectMany(recording => recording.Prepared.Signal.Parts))
        {
            using var block = SegmentBlock.Read(inputs.Store, part.File, inputs.Electrodes);
            using var arrays = extractor.Extract(block, cancellation);
            arrays.Get<float>(FeatureExtractor.Values).CopyTo(table._rows.Values.AsSpan(row * table.Width));
            row += block.Segments;
        }

        return table;
    }

    public IEnumerable<Example> ExamplesOf(int recording)
    {
        var segments = _firstRow[recording + 1] - _firstRow[recording];
        return Enumerable.Range(0, segments).Select(segment => new Example(recording, segment));
    }

    /// <summary>A copy of the examples' vectors.</summary>
    public Rows RowsOf(IEnumerable<Example> examples) =>
        _rows.Take([.. examples.Select(example => _firstRow[example.Recording] + example.Segment)]);

    private static int[] ChosenColumns(Inputs inputs, string extractor) =>
        [.. FeatureChoice.Of(inputs.Study, extractor, inputs.Electrodes).Select(column => column.Index)];

    /// <summary>Copies some columns of a recording's stored vectors into its rows, from one column on.</summary>
    private void ReadStored(Inputs inputs, int recording, string extractor, int[] columns, int firstColumn)
    {
        var firstSegment = 0;
        foreach (var part in inputs.Recordings[recording].Arrays[extractor].Parts)
        {
            using var file = ArrayFile.Open(inputs.Store, part.File);
            var chosen = Rows.Load(file, FeatureExtractor.Values).Columns(columns);
            for (var row = 0; row < chosen.Count; row++)
                chosen[row].CopyTo(this[recording, firstSegment + row][firstColumn..]);
            firstSegment += chosen.Count;
        }
    }
}
