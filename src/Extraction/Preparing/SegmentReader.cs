using System.Buffers;
using AdhdEeg.Signal.Filters;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Where a segment starts: its place in <see cref="SegmentReader.Lengths"/>, and a sample there.</summary>
internal readonly record struct SegmentStart(int Stretch, long Sample);

/// <summary>
/// Reads resampled and filtered segments. A stretch that fits in memory is filtered whole. A longer one is filtered
/// in chunks that overlap until the filters have settled, so memory does not grow with its length.
/// </summary>
internal sealed class SegmentReader
{
    private const int ValuesPerChunk = 1 << 22;

    /// <summary>A filter has settled once the effect of a chunk's end has fallen to this share of its size.</summary>
    private const double Settled = 1e-9;

    /// <summary>A chunk is at least this many margins long, so that most of what is filtered is used.</summary>
    private const int LeastMarginsPerChunk = 6;

    private readonly ContinuousSignal _signal;
    private readonly List<ResampledStretch> _stretches;
    private readonly ZeroPhaseFilter _filter;
    private readonly int _channels;
    private readonly int _samples;
    private readonly int _margin;
    private readonly int _longestChunk;

    public SegmentReader(ContinuousSignal signal, int samples)
    {
        _signal = signal;
        _samples = samples;
        _channels = signal.ChannelIndexes.Length;
        _filter = new ZeroPhaseFilter(signal.Filters);
        _margin = _filter.SettlingSamples(Settled);
        _longestChunk = Math.Max(ValuesPerChunk / _channels, LeastMarginsPerChunk * _margin + samples);
        _stretches = signal
            .Stretches.Select(stretch => new ResampledStretch(signal, stretch))
            .Where(stretch => stretch.Samples >= samples)
            .ToList();
    }

    /// <summary>The number of samples in each stretch that is long enough for a segment.</summary>
    public IReadOnlyList<long> Lengths => _stretches.ConvertAll(stretch => stretch.Samples);

    /// <summary>The starts of segments that follow one another, from the start of each stretch.</summary>
    public List<SegmentStart> ConsecutiveStarts()
    {
        var starts = new List<SegmentStart>();
        foreach (var (stretch, length) in Lengths.Index())
        {
            for (long start = 0; start + _samples <= length; start += _samples)
                starts.Add(new SegmentStart(stretch, start));
        }

        return starts;
    }

    /// <summary>The segments at <paramref name="starts"/>, which are in order of time.</summary>
    public SegmentStream Read(IReadOnlyList<SegmentStart> starts, CancellationToken cancellation)
    {
        var rows = _signal.Channels.Select(channel => new SegmentRow(channel.Name, channel.Kind)).ToList();
        var segments = starts
            .GroupBy(start => start.Stretch, start => start.Sample)
            .SelectMany(samples => ReadStretch(_stretches[samples.Key], [.. samples], cancellation));
        return new SegmentStream(rows, _samples, _signal.RateHz, segments);
    }

    private IEnumerable<Segment> ReadStretch(ResampledStretch stretch, long[] starts, CancellationToken cancellation)
    {
        var next = 0;
        while (next < starts.Length)
        {
            var first = stretch.Samples <= _longestChunk ? 0 : Math.Max(0, starts[next] - _margin);
            var length = (int)Math.Min(_longestChunk, stretch.Samples - first);
            var end = first + length;
            var settledEnd = end == stretch.Samples ? end : end - _margin;

            var chunk = ArrayPool<double>.Shared.Rent(length * _channels);
            var values = ArrayPool<double>.Shared.Rent(_samples * _channels);
            try
            {
                stretch.Read(first, length, chunk, cancellation);
                _filter.Apply(chunk.AsSpan(0, length * _channels), length);
                while (next < starts.Length && starts[next] + _samples <= settledEnd)
                {
                    var segment = new Segment(stretch.FromSeconds + starts[next] / _signal.RateHz, values, _samples);
                    var offset = (int)(starts[next] - first);
                    for (var channel = 0; channel < _channels; channel++)
                        chunk.AsSpan(channel * length + offset, _samples).CopyTo(segment.Row(channel));
                    yield return segment;
                    next++;
                }
            }
            finally
            {
                ArrayPool<double>.Shared.Return(chunk);
                ArrayPool<double>.Shared.Return(values);
            }
        }
    }
}
