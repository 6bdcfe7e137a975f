using AdhdEeg.Extraction;
using AdhdEeg.Learning.Features;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Tsne;

/// <summary>
/// Reads prepared signal as points for t-SNE. A run, as the source calls it, is one segment, and every recording must
/// have the same number of them.
/// </summary>
internal sealed class SignalRuns : IDisposable
{
    private readonly PartReader _reader;

    /// <exception cref="StudyException">The study lets recordings differ in their runs.</exception>
    public SignalRuns(Inputs inputs)
    {
        var prepare = inputs.Study.Prepare;
        if (prepare.SameSeconds is null || prepare.Rate == "native" || prepare.MaxSegments is not null)
        {
            throw new StudyException(
                $"{inputs.Study.Model.Name} needs the same runs of every recording. Set prepare.same_seconds "
                    + "and one prepare.rate, and no prepare.max_segments, as the method tsne-cnn does."
            );
        }

        _reader = new PartReader(inputs, SignalArrays.Descriptor.Name);
        Electrodes = ModelInputs.Electrodes(inputs.Study.Model, inputs.Electrodes);
        Runs = inputs.SegmentsOf(0);
        Steps = (int)Math.Round(prepare.SegmentSeconds * inputs.Recordings[0].Prepared.Summary.RateHz);
    }

    public int[] Electrodes { get; }

    public int Runs { get; }

    /// <summary>The time points of one run.</summary>
    public int Steps { get; }

    /// <summary>A run's time points, each as its electrodes' values.</summary>
    public Rows Points(int recording, int run)
    {
        var channels = new Rows(Electrodes.Length, Steps);
        for (var i = 0; i < Electrodes.Length; i++)
            _reader.Read(SignalExtractor.Samples, recording, run, (long)Electrodes[i] * Steps, channels[i]);
        return channels.Transposed();
    }

    /// <summary>One recording's sequence for a network: its runs side by side, as steps x runs x coordinates.</summary>
    /// <param name="placesByRun">Each run's places on its map.</param>
    /// <param name="firstRow">Where this recording's places start in each.</param>
    public float[] Interleave(IReadOnlyList<Rows> placesByRun, int firstRow)
    {
        var sequence = new Rows(Steps * Runs, TsneMap.Dimensions);
        for (var step = 0; step < Steps; step++)
        {
            for (var run = 0; run < Runs; run++)
                placesByRun[run][firstRow + step].CopyTo(sequence[step * Runs + run]);
        }

        return sequence.Values;
    }

    public void Dispose() => _reader.Dispose();
}
