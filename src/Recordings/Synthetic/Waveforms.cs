namespace AdhdEeg.Recordings.Synthetic;

/// <summary>
/// Fills <paramref name="destination"/> with one channel's samples from <paramref name="start"/>, in microvolts.
/// </summary>
public delegate void SampleSource(int channel, long start, Span<double> destination);

/// <summary>A signal to save. The writers ask for it a block at a time, so it need not fit in memory.</summary>
public sealed record Waveforms(IReadOnlyList<string> Labels, double RateHz, long Samples, SampleSource Fill)
{
    /// <summary>A signal held in memory, one array a channel.</summary>
    public static Waveforms Of(IReadOnlyList<string> labels, double rateHz, IReadOnlyList<double[]> channels) =>
        new(labels, rateHz, channels[0].Length, (channel, start, destination) =>
            channels[channel].AsSpan((int)start, destination.Length).CopyTo(destination)
        );

    /// <summary>The starts and lengths of the blocks that cover the signal.</summary>
    internal IEnumerable<(long Start, int Count)> Blocks(int length)
    {
        for (long start = 0; start < Samples; start += length)
            yield return (start, (int)Math.Min(length, Samples - start));
    }
}
