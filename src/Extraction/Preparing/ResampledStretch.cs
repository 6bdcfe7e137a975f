using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics.Tensors;
using AdhdEeg.Signal.Filters;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>One stretch of a signal's channels at the prepared rate. Any piece of it reads to the same bits.</summary>
internal sealed class ResampledStretch
{
    private const int ValuesPerBlock = 1 << 19;
    private const int ShortestBlock = 64;

    private static readonly ConcurrentDictionary<RateRatio, Resampler> Resamplers = new();

    private readonly ContinuousSignal _signal;
    private readonly List<RateGroup> _groups = [];

    public ResampledStretch(ContinuousSignal signal, Stretch stretch)
    {
        _signal = signal;
        FromSeconds = stretch.From;

        var stored = signal.Recording.Header.Channels;
        var indexes = signal.ChannelIndexes;
        foreach (var rows in Enumerable.Range(0, indexes.Length).GroupBy(row => stored[indexes[row]].RateHz))
        {
            var channels = rows.Select(row => indexes[row]).ToArray();
            var (first, count) = stretch.SamplesIn(stored[channels[0]]);
            _groups.Add(new RateGroup(channels, [.. rows], first, count, RateRatio.Between(rows.Key, signal.RateHz)));
        }

        Samples = _groups.Min(group => group.Ratio.OutputSamples(group.Count));
    }

    /// <summary>Where it starts in the recording.</summary>
    public double FromSeconds { get; }

    /// <summary>Its length at the prepared rate.</summary>
    public long Samples { get; }

    /// <summary>Reads one channel after another into <paramref name="destination"/>.</summary>
    public void Read(long start, int count, Span<double> destination, CancellationToken cancellation)
    {
        foreach (var group in _groups)
        {
            var outputPerBlock = (long)ValuesPerBlock / group.Channels.Length * group.Ratio.Up / group.Ratio.Down;
            var blockLength = (int)Math.Clamp(outputPerBlock, ShortestBlock, ValuesPerBlock);
            for (var done = 0; done < count; done += blockLength)
            {
                cancellation.ThrowIfCancellationRequested();
                var length = Math.Min(blockLength, count - done);
                if (group.Ratio.Up == group.Ratio.Down)
                    CopyBlock(group, start + done, length, destination[done..], stride: count);
                else
                    ResampleBlock(group, start + done, length, destination[done..], stride: count);
            }
        }
    }

    private void CopyBlock(RateGroup group, long start, int count, Span<double> destination, int stride)
    {
        var stored = ArrayPool<double>.Shared.Rent(count * group.Channels.Length);
        _signal.Recording.Read(group.Channels, group.First + start, count, stored);
        for (var i = 0; i < group.Channels.Length; i++)
        {
            var mean = _signal.FiltersRemoveMean ? 0 : Means(group)[i];
            var output = destination.Slice(group.Rows[i] * stride, count);
            TensorPrimitives.Subtract(stored.AsSpan(i * count, count), mean, output);
        }

        ArrayPool<double>.Shared.Return(stored);
    }

    private void ResampleBlock(RateGroup group, long start, int count, Span<double> destination, int stride)
    {
        var resampler = Resamplers.GetOrAdd(group.Ratio, ratio => new Resampler(ratio));

        // The input that the resampler wants may reach past either end of the stretch.
        var (wantedFirst, wantedCount) = resampler.InputFor(start, count);
        var first = Math.Max(0, wantedFirst);
        var present = (int)(Math.Min(group.Count, wantedFirst + wantedCount) - first);

        var stored = ArrayPool<double>.Shared.Rent(present * group.Channels.Length);
        var padded = ArrayPool<double>.Shared.Rent(wantedCount);
        _signal.Recording.Read(group.Channels, group.First + first, present, stored);
        for (var i = 0; i < group.Channels.Length; i++)
        {
            // The resampler takes the signal as zero beyond its ends, which suits a signal without its mean.
            Array.Clear(padded, 0, wantedCount);
            var inside = padded.AsSpan((int)(first - wantedFirst));
            TensorPrimitives.Subtract(stored.AsSpan(i * present, present), Means(group)[i], inside);
            resampler.Resample(padded.AsSpan(0, wantedCount), start, destination.Slice(group.Rows[i] * stride, count));
        }

        ArrayPool<double>.Shared.Return(stored);
        ArrayPool<double>.Shared.Return(padded);
    }

    private double[] Means(RateGroup group) => group.Means ??= MeasureMeans(group);

    private double[] MeasureMeans(RateGroup group)
    {
        var isWholeRecording = group.Count == _signal.Recording.Header.Channels[group.Channels[0]].Samples;
        if (isWholeRecording)
            return Array.ConvertAll(group.Channels, channel => _signal.Survey.Channels[channel].Mean);

        var means = new double[group.Channels.Length];
        var blockLength = ValuesPerBlock / group.Channels.Length;
        var block = ArrayPool<double>.Shared.Rent(ValuesPerBlock);
        for (long done = 0; done < group.Count; done += blockLength)
        {
            var count = (int)Math.Min(blockLength, group.Count - done);
            _signal.Recording.Read(group.Channels, group.First + done, count, block);
            for (var i = 0; i < means.Length; i++)
                means[i] += TensorPrimitives.Sum<double>(block.AsSpan(i * count, count)) / group.Count;
        }

        ArrayPool<double>.Shared.Return(block);
        return means;
    }

    /// <summary>The channels of one stored rate, which are read together.</summary>
    /// <param name="Channels">Their places in the recording.</param>
    /// <param name="Rows">The rows of the output that they fill.</param>
    /// <param name="First">The stretch's first stored sample.</param>
    /// <param name="Count">The stretch's length in stored samples.</param>
    /// <param name="Ratio">The prepared rate over the stored one.</param>
    private sealed record RateGroup(int[] Channels, int[] Rows, long First, long Count, RateRatio Ratio)
    {
        /// <summary>Each channel's mean over the stretch, once it has been needed.</summary>
        public double[]? Means { get; set; }
    }
}
