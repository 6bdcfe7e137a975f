using System.Buffers;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Signal;
using AdhdEeg.Signal.Filters;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>Takes one segment, one channel after another, and may change it. Returns whether to go on.</summary>
internal delegate bool SegmentVisitor(double startSeconds, Span<double> segment);

/// <summary>
/// A recording's resampled and filtered segments. A stretch that fits in memory is filtered whole. A longer one is
/// filtered in chunks that overlap until the filters have settled, so memory does not grow with its length.
/// </summary>
internal sealed class FilteredSegments
{
    private const int ChunkValues = 1 << 22;
    private const double Settled = 1e-9;

    private readonly List<(Stretch Stretch, ResampledChannels Signal, List<long> Starts)> _stretches;
    private readonly ZeroPhaseFilter? _filter;
    private readonly int _channels;
    private readonly double _rateHz;

    public FilteredSegments(
        Recording recording,
        RecordingSurvey survey,
        int[] channels,
        List<Stretch> stretches,
        PrepareSettings settings,
        double rateHz,
        double? mainsHz,
        int seed
    )
    {
        (_channels, _rateHz, Samples) = (channels.Length, rateHz, (int)Math.Round(settings.SegmentSeconds * rateHz));
        List<Biquad[]> filters = [];
        if (mainsHz is { } mains && mains < rateHz / 2)
            filters.Add(Notch.Design(mains, settings.NotchQuality, rateHz));
        if (settings.BandPass)
            filters.Add(Butterworth.BandPass(settings.FilterOrder, settings.LowHz, settings.HighHz, rateHz));
        _filter = filters.Count > 0 ? new ZeroPhaseFilter(filters) : null;
        _stretches =
        [
            .. stretches
                .Select(stretch =>
                    (
                        Stretch: stretch,
                        Signal: new ResampledChannels(
                            recording,
                            survey,
                            channels,
                            stretch,
                            rateHz,
                            centred: !settings.BandPass
                        ),
                        Starts: new List<long>()
                    )
                )
                .Where(each => each.Signal.Samples >= Samples),
        ];
        foreach (var (stretch, start) in Choose(settings, seed))
            _stretches[stretch].Starts.Add(start);
    }

    /// <summary>The length of a segment.</summary>
    public int Samples { get; }

    public void Visit(SegmentVisitor visitor, CancellationToken cancellation)
    {
        var margin = _filter?.SettlingSamples(Settled) ?? 0;
        var room = Math.Max(ChunkValues / _channels, 6 * margin + Samples);
        var segment = new double[_channels * Samples];
        foreach (var (stretch, signal, starts) in _stretches)
        {
            for (var next = 0; next < starts.Count; )
            {
                var from = signal.Samples <= room ? 0 : Math.Max(0, starts[next] - margin);
                var count = (int)Math.Min(room, signal.Samples - from);
                var usable = from + count == signal.Samples ? signal.Samples : from + count - margin;
                var chunk = ArrayPool<double>.Shared.Rent(count * _channels);
                try
                {
                    signal.Read(from, count, chunk, cancellation);
                    _filter?.Apply(chunk.AsSpan(0, count * _channels), count);
                    for (; next < starts.Count && starts[next] + Samples <= usable; next++)
                    {
                        for (var channel = 0; channel < _channels; channel++)
                            chunk
                                .AsSpan(channel * count + (int)(starts[next] - from), Samples)
                                .CopyTo(segment.AsSpan(channel * Samples));
                        if (!visitor(stretch.From + starts[next] / _rateHz, segment))
                            return;
                    }
                }
                finally
                {
                    ArrayPool<double>.Shared.Return(chunk);
                }
            }
        }
    }

    private List<(int Stretch, long Start)> Choose(PrepareSettings settings, int seed)
    {
        List<(int, long)> all = settings.RandomSegments is { } count
            ? Draw(count, seed)
            :
            [
                .. _stretches.SelectMany(
                    (each, stretch) =>
                        Enumerable
                            .Range(0, (int)(each.Signal.Samples / Samples))
                            .Select(number => (stretch, (long)number * Samples))
                ),
            ];
        return settings.SameSeconds is null && settings.MaxSegments is { } most && most < all.Count
            ? [.. Enumerable.Range(0, most).Select(number => all[(int)((number + 0.5) * all.Count / most)])]
            : all;
    }

    /// <summary>Every possible start is equally likely. The draw depends on the recording's length, not on its name or format.</summary>
    private List<(int, long)> Draw(int count, int seed)
    {
        long[] choices = [.. _stretches.Select(each => each.Signal.Samples - Samples + 1)];
        var random = SeededRandom.Derive(seed, "segments", choices.Sum());
        return choices.Length == 0
            ? []
            :
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => (long)(random.NextDouble() * choices.Sum()))
                    .Order()
                    .Select(place =>
                    {
                        var stretch = 0;
                        while (place >= choices[stretch])
                            place -= choices[stretch++];
                        return (stretch, place);
                    }),
            ];
    }
}
