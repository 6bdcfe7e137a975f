using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Features;

/// <summary>One vector for each segment of each recording. Vectors are small, so they are held in memory.</summary>
internal sealed class FeatureTable
{
    private readonly int[] _firstRow;
    private readonly Rows _rows;

    public FeatureTable(IReadOnlyList<int> segments, int width)
    {
        _firstRow = new int[segments.Count + 1];
        for (var i = 0; i < segments.Count; i++)
            _firstRow[i + 1] = _firstRow[i] + segments[i];
        _rows = new Rows(_firstRow[^1], width);
    }

    public int Width => _rows.Width;

    public Span<float> this[int recording, int segment] => _rows[_firstRow[recording] + segment];

    /// <summary>The columns that the model chooses, from each of its inputs in turn.</summary>
    public static FeatureTable Stored(Inputs inputs)
    {
        var sources = ModelInputs
            .Arrays(inputs.Study)
            .Select(name =>
                (
                    Name: name,
                    Columns: FeatureChoice
                        .Of(inputs.Study, name, inputs.Electrodes)
                        .Select(column => column.Index)
                        .ToArray()
                )
            )
            .ToList();
        var (table, offset) = (
            new FeatureTable(
                [.. inputs.Recordings.Select((_, recording) => inputs.SegmentsOf(recording))],
                sources.Sum(source => source.Columns.Length)
            ),
            0
        );
        if (table.Width == 0)
            throw new StudyException(
                "model.components, model.channels, model.features and model.pairs leave no feature to learn from. Widen one of them."
            );
        foreach (var (name, columns) in sources)
        {
            foreach (var (recording, stored) in inputs.Recordings.Index())
            {
                var segment = 0;
                foreach (var part in stored.Arrays[name].Parts)
                {
                    using var file = ArrayFile.Open(inputs.Store, part.File);
                    var chosen = Rows.Load(file, FeatureExtractor.Values).Columns(columns);
                    for (var row = 0; row < chosen.Count; row++)
                        chosen[row].CopyTo(table[recording, segment++][offset..]);
                }
            }

            offset += columns.Length;
        }

        return table;
    }

    /// <summary>An extractor's vectors, computed now from the prepared segments.</summary>
    public static FeatureTable Computed(Inputs inputs, FeatureExtractor extractor, CancellationToken cancellation)
    {
        var table = new FeatureTable(
            [.. inputs.Recordings.Select((_, recording) => inputs.SegmentsOf(recording))],
            extractor.Describe(inputs.Electrodes).Count
        );
        foreach (var (recording, stored) in inputs.Recordings.Index())
        {
            var row = table._firstRow[recording];
            foreach (var part in stored.Prepared.Signal.Parts)
            {
                using var block = SegmentBlock.Read(inputs.Store, part.File, inputs.Electrodes);
                using var arrays = extractor.Extract(block, cancellation);
                arrays.Get<float>(FeatureExtractor.Values).CopyTo(table._rows.Values.AsSpan(row * table.Width));
                row += block.Segments;
            }
        }

        return table;
    }

    public IEnumerable<Example> ExamplesOf(int recording) =>
        Enumerable
            .Range(0, _firstRow[recording + 1] - _firstRow[recording])
            .Select(segment => new Example(recording, segment));

    /// <summary>A copy of the examples' vectors.</summary>
    public Rows RowsOf(IEnumerable<Example> examples) =>
        _rows.Take([.. examples.Select(example => _firstRow[example.Recording] + example.Segment)]);
}
