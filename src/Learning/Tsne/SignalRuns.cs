using AdhdEeg.Extraction;
using AdhdEeg.Learning.Features;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Tsne;

/// <summary>The runs of prepared signal that every recording has, as points for t-SNE.</summary>
internal sealed class SignalRuns : IDisposable
{
    private readonly PartReader _reader;

    /// <exception cref="StudyException">The study lets recordings differ in their runs.</exception>
    public SignalRuns(Inputs inputs)
    {
        var prepare = inputs.Study.Prepare;
        if (prepare.SameSeconds is null || prepare.Rate == "native" || prepare.MaxSegments is not null)
            throw new StudyException(
                $"{inputs.Study.Model.Name} needs the same runs of every recording. Set prepare.same_seconds and one prepare.rate, and no prepare.max_segments, as the method tsne-cnn does."
            );
        (_reader, Electrodes) = (
            new PartReader(inputs, SignalArrays.Descriptor.Name),
            ModelInputs.Electrodes(inputs.Study.Model, inputs.Electrodes)
        );
        (Runs, Steps) = (
            inputs.SegmentsOf(0),
            (int)Math.Round(prepare.SegmentSeconds * inputs.Recordings[0].Prepared.Summary.RateHz)
        );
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

    /// <summary>One sequence, as steps x runs x two coordinates, from each run's places from row <paramref name="first"/> on.</summary>
    public float[] Interleave(IReadOnlyList<Rows> runs, int first) =>
        [
            .. from step in Enumerable.Range(first, Steps)
            from run in runs
            from axis in Enumerable.Range(0, 2)
            select run[step][axis],
        ];

    public void Dispose() => _reader.Dispose();
}
