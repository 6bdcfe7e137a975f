using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Reading;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Learning.Signals;

/// <summary>The size of one prepared segment, and its rate.</summary>
internal sealed record SegmentShape(int Electrodes, int Samples, double RateHz)
{
    private const double PublishedRateHz = 128;

    /// <summary>The samples that last as long as <paramref name="samples"/> do at 128 Hz.</summary>
    public int Scaled(int samples) => Math.Max(1, (int)Math.Round(samples * RateHz / PublishedRateHz));
}

/// <summary>Gives a network whole prepared segments, as electrodes by samples.</summary>
internal sealed class SignalSource : IExampleSource
{
    private readonly Inputs _inputs;
    private readonly StoredRows _stored;
    private readonly RowTable _channelSegments;

    /// <summary>The chosen electrodes, by their places in the store.</summary>
    private readonly int[] _electrodes;

    public SignalSource(Inputs inputs, Func<SegmentShape, Architecture> architecture)
    {
        var rateHz = inputs.Recordings[0].Prepared.Summary.RateHz;
        var samples = (int)Math.Round(inputs.Study.Prepare.SegmentSeconds * rateHz);
        _inputs = inputs;
        _electrodes = ModelInputs.Electrodes(inputs.Study.Model, inputs.Electrodes);
        _stored = new StoredRows(inputs, SignalArrays.Descriptor.Name, inputs.Electrodes.Count);
        var scale = new RecordingScale(inputs, _stored.Reader, samples);
        _channelSegments = _stored.Table(SignalExtractor.Samples, samples, scale);
        Architecture = architecture(new SegmentShape(_electrodes.Length, samples, rateHz));
    }

    public Architecture Architecture { get; }

    public IEnumerable<Example> ExamplesOf(int recording) =>
        Enumerable.Range(0, _inputs.SegmentsOf(recording)).Select(segment => new Example(recording, segment));

    public NetworkData ToData(Example[] examples) =>
        new(examples.Length, _channelSegments, index => RowsOf(examples[index]), PlainForm.Instance);

    public void Dispose() => _stored.Dispose();

    private long[] RowsOf(Example example) =>
        Array.ConvertAll(_electrodes, electrode =>
            _stored.NumberOf(new RowPlace(example.Recording, example.Segment, electrode))
        );
}
