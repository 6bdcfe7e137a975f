using System.Numerics.Tensors;
using AdhdEeg.Extraction.Bands;
using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Steps;
using MathNet.Numerics.Statistics;

namespace AdhdEeg.Extraction.Profiles;

/// <summary>
/// Makes recordings' profiles from a bounded sample of their prepared segments and electrodes. Any number of threads
/// may use it.
/// </summary>
public sealed class Profiler
{
    private const int MostSegments = 16;
    private const int MostElectrodes = 24;

    private readonly CovarianceExtractor _covariance = new(new CovarianceSettings());
    private readonly Preparation _preparation;
    private readonly int[] _electrodes;
    private readonly string[] _names;
    private readonly int[] _offDiagonal;
    private readonly int[][] _diagonalByBand;

    public Profiler(Preparation preparation)
    {
        _preparation = preparation;
        _electrodes = EvenSpread.Indexes(preparation.Electrodes.Count, MostElectrodes);
        _names = Array.ConvertAll(_electrodes, electrode => preparation.Electrodes[electrode]);

        var columns = _covariance.Describe(_names).Index().ToList();
        static bool IsDiagonal(Feature column) => column.Electrodes[0] == column.Electrodes[1];
        _offDiagonal = columns.Where(column => !IsDiagonal(column.Item)).Select(column => column.Index).ToArray();
        _diagonalByBand = columns
            .Where(column => IsDiagonal(column.Item))
            .GroupBy(column => column.Item.Measure, column => column.Index)
            .Select(band => band.ToArray())
            .ToArray();
    }

    /// <summary>The profile of a recording that is in a store.</summary>
    public SignalProfile Of(StoreFolder store, PreparedRecording prepared, CancellationToken cancellation)
    {
        var chosen = EvenSpread.Indexes(prepared.Summary.Segments, MostSegments);
        var rows = new List<float[]>();
        var first = 0;
        foreach (var part in prepared.Signal.Parts)
        {
            var inPart = chosen
                .Select(segment => segment - first)
                .Where(segment => segment >= 0 && segment < part.Segments)
                .ToArray();
            first += part.Segments;
            if (inPart.Length == 0)
                continue;
            using var block = SegmentBlock.Read(store, part.File, _preparation.Electrodes);
            rows.AddRange(Measure(block, inPart, cancellation));
        }

        return Summarise(rows);
    }

    /// <summary>The profile of a recording's file, prepared by other settings than a store has it.</summary>
    /// <exception cref="InputException">It cannot be prepared.</exception>
    public static SignalProfile OfFile(
        string path,
        Recording recording,
        RecordingSurvey survey,
        StepSettings settings,
        CancellationToken cancellation
    )
    {
        var profiler = new Profiler(settings.Cohort);
        var sampled = settings with { Prepare = settings.Prepare with { MaxSegments = MostSegments } };

        var rows = new List<float[]>();
        void MeasureAll(SegmentBlock block) =>
            rows.AddRange(profiler.Measure(block, [.. Enumerable.Range(0, block.Segments)], cancellation));
        new Preparer(path, recording, survey, sampled).Run(MeasureAll, cancellation);
        return profiler.Summarise(rows);
    }

    /// <summary>Each column's median. A column that is never defined, as in a flat recording, is 0.</summary>
    private static float[] Medians(List<float[]> rows, int[] columns) =>
        Array.ConvertAll(columns, column =>
            rows.Select(row => row[column]).Where(float.IsFinite).DefaultIfEmpty().Median()
        );

    /// <summary>The log covariances of the sampled electrodes: one row for each of the segments.</summary>
    private List<float[]> Measure(SegmentBlock block, int[] segments, CancellationToken cancellation)
    {
        var samples = block.Samples;
        using var sample = new SegmentBlock(segments.Length, _names, samples, block.RateHz);
        foreach (var (row, segment) in segments.Index())
        {
            foreach (var (place, electrode) in _electrodes.Index())
            {
                var signal = block.Segment(segment).Slice(electrode * samples, samples);
                signal.CopyTo(sample.Segment(row)[(place * samples)..]);
            }
        }

        using var arrays = _covariance.Extract(sample, cancellation);
        var values = arrays.Get<float>(FeatureExtractor.Values).ToArray();
        return [.. values.Chunk(values.Length / segments.Length)];
    }

    private SignalProfile Summarise(List<float[]> rows)
    {
        var powers = Array.ConvertAll(_diagonalByBand, band => Medians(rows, band).Average());
        var meanPower = powers.Average();
        var spectrum = Array.ConvertAll(powers, power => power - meanPower);
        if (rows.Count < 2 || _offDiagonal.Length == 0)
            return new SignalProfile(Medians(rows, _offDiagonal), spectrum, float.NaN);

        var early = Medians(rows[..(rows.Count / 2)], _offDiagonal);
        var late = Medians(rows[(rows.Count / 2)..], _offDiagonal);
        var signature = early.Zip(late, (first, second) => (first + second) / 2).ToArray();
        return new SignalProfile(signature, spectrum, HalvesApart: TensorPrimitives.Distance<float>(early, late));
    }
}
