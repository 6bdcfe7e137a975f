using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Signal.Filters;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>One stretch of some channels at the prepared rate. Any piece of it reads to the same bits.</summary>
internal sealed class ResampledChannels
{
    private const int BlockValues = 1 << 19;

    private static readonly ConcurrentDictionary<RateRatio, Resampler> Resamplers = new();

    private readonly Recording _recording;
    private readonly RecordingSurvey _survey;
    private readonly List<Group> _groups;
    private readonly bool _centred;

    /// <summary>Resampling removes a channel's mean. With <paramref name="centred"/>, a channel that needs none loses its mean too.</summary>
    public ResampledChannels(
        Recording recording,
        RecordingSurvey survey,
        int[] channels,
        Stretch stretch,
        double rateHz,
        bool centred
    )
    {
        (_recording, _survey, _centred) = (recording, survey, centred);
        _groups =
        [
            .. channels
                .Index()
                .GroupBy(channel => recording.Header.Channels[channel.Item].RateHz)
                .Select(same => new Group(
                    [.. same.Select(channel => channel.Item)],
                    [.. same.Select(channel => channel.Index)],
                    stretch.In(recording.Header.Channels[same.First().Item]),
                    RateRatio.Between(same.Key, rateHz)
                )),
        ];
        Samples = _groups.Min(group => group.Ratio.OutputSamples(group.Span.Count));
    }

    public long Samples { get; }

    /// <summary>Reads one channel after another into <paramref name="destination"/>.</summary>
    public void Read(long start, int count, Span<double> destination, CancellationToken cancellation)
    {
        foreach (var group in _groups)
        {
            var step = (int)
                Math.Clamp(
                    (long)BlockValues / group.Channels.Length * group.Ratio.Up / group.Ratio.Down,
                    64,
                    BlockValues
                );
            for (var done = 0; done < count; done += step)
            {
                cancellation.ThrowIfCancellationRequested();
                ReadBlock(group, start + done, Math.Min(step, count - done), destination[done..], count);
            }
        }
    }

    private void ReadBlock(Group group, long start, int count, Span<double> destination, int stride)
    {
        var resampler =
            group.Ratio.Up == group.Ratio.Down ? null : Resamplers.GetOrAdd(group.Ratio, ratio => new Resampler(ratio));
        var (wanted, length) = resampler?.InputFor(start, count) ?? (start, count);
        var first = Math.Max(0, wanted);
        var present = (int)(Math.Min(group.Span.Count, wanted + length) - first);
        var (stored, padded) = (
            ArrayPool<double>.Shared.Rent(present * group.Channels.Length),
            ArrayPool<double>.Shared.Rent(length)
        );
        _recording.Read(group.Channels, group.Span.First + first, present, stored);
        for (var i = 0; i < group.Channels.Length; i++)
        {
            var output = destination.Slice(group.Rows[i] * stride, count);
            if (resampler is null)
            {
                TensorPrimitives.Subtract(
                    stored.AsSpan(i * present, present),
                    _centred ? (group.Means ??= MeansOf(group))[i] : 0,
                    output
                );
                continue;
            }

            // The resampler takes the signal as zero beyond its ends, which suits a signal without its mean.
            Array.Clear(padded, 0, length);
            TensorPrimitives.Subtract(
                stored.AsSpan(i * present, present),
                (group.Means ??= MeansOf(group))[i],
                padded.AsSpan((int)(first - wanted))
            );
            resampler.Resample(padded.AsSpan(0, length), start, output);
        }

        ArrayPool<double>.Shared.Return(stored);
        ArrayPool<double>.Shared.Return(padded);
    }

    private double[] MeansOf(Group group)
    {
        if (group.Span.Count == _recording.Header.Channels[group.Channels[0]].Samples)
            return [.. group.Channels.Select(channel => _survey.Channels[channel].Mean)];
        var (means, step) = (new double[group.Channels.Length], BlockValues / group.Channels.Length);
        var block = ArrayPool<double>.Shared.Rent(BlockValues);
        for (long done = 0; done < group.Span.Count; done += step)
        {
            var count = (int)Math.Min(step, group.Span.Count - done);
            _recording.Read(group.Channels, group.Span.First + done, count, block);
            for (var i = 0; i < means.Length; i++)
                means[i] += TensorPrimitives.Sum<double>(block.AsSpan(i * count, count)) / group.Span.Count;
        }

        ArrayPool<double>.Shared.Return(block);
        return means;
    }

    /// <summary>Channels of one rate, and the rows that they fill.</summary>
    private sealed record Group(int[] Channels, int[] Rows, (long First, long Count) Span, RateRatio Ratio)
    {
        public double[]? Means { get; set; }
    }
}
