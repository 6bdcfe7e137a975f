namespace AdhdEeg.Recordings.Formats;

/// <summary>Reads the net's channels, and after them those of the physiological sensors.</summary>
internal sealed class MffSamples(MffSignal eeg, MffSignal? physiology) : ISampleReader
{
    public void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        for (var i = 0; i < channels.Length; i++)
        {
            var row = destination.Slice(i * count, count);
            if (channels[i] < eeg.Channels)
                eeg.Blocks.Read([channels[i]], start, count, row);
            else
                ReadPhysiology(channels[i] - eeg.Channels, start, row);
        }
    }

    public void Dispose() { }

    /// <summary>Net Station may write one sample too few of these. The last one then stands in for it.</summary>
    private void ReadPhysiology(int channel, long start, Span<double> row)
    {
        var blocks = physiology!.Blocks;
        var present = (int)Math.Clamp(blocks.Samples - start, 0, row.Length);
        blocks.Read([channel], start, present, row);
        for (var i = present; i < row.Length; i++)
            blocks.Read([channel], blocks.Samples - 1, 1, row[i..]);
    }
}
