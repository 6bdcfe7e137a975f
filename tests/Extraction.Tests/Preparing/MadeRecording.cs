using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Extraction.Tests.Preparing;

/// <summary>A recording whose samples are a function of channel and time.</summary>
internal sealed class MadeRecording : Recording
{
    private readonly double _rateHz;
    private readonly Func<int, double, double> _sample;

    /// <param name="labels">The channels' labels, with spaces between them.</param>
    public MadeRecording(
        string labels,
        double rateHz,
        int seconds,
        Func<int, double, double> sample,
        Annotation[]? markers = null,
        double[]? breaks = null
    )
    {
        _rateHz = rateHz;
        _sample = sample;
        var channels = labels.Split(' ').Select(label => ChannelFor(label, rateHz, seconds));
        Header = new RecordingHeader("made", [.. channels])
        {
            Annotations = markers ?? [],
            BreakSeconds = breaks ?? [],
        };
    }

    public override RecordingHeader Header { get; }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        for (var row = 0; row < channels.Length; row++)
        {
            for (var at = 0; at < count; at++)
                destination[row * count + at] = _sample(channels[row], (start + at) / _rateHz);
        }
    }

    private static Channel ChannelFor(string label, double rateHz, int seconds)
    {
        var kind = ElectrodeNames.KindOf(label) ?? ChannelKind.Eeg;
        return new Channel(
            label,
            ElectrodeNames.Resolve(label),
            kind,
            rateHz,
            (long)(seconds * rateHz),
            InMicrovolts: true
        );
    }
}
