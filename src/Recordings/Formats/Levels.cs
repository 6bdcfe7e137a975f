namespace AdhdEeg.Recordings.Formats;

/// <summary>A span in which a channel of event codes holds one value.</summary>
/// <param name="Channel">What the <see cref="ISampleReader"/> calls the channel.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample after its last.</param>
/// <param name="Value">The stored number.</param>
internal readonly record struct Level(int Channel, long Start, long End, double Value)
{
    public Annotation Marker(double rateHz, string text) => new(Start / rateHz, (End - Start) / rateHz, text);
}

/// <summary>Finds where channels of event codes change.</summary>
internal static class Levels
{
    private const int NumbersAtOnce = 1 << 16;

    /// <summary>Each channel's levels in order of time, from one pass that holds a block at a time.</summary>
    public static IEnumerable<Level> Of(ISampleReader reader, int[] channels, long samples)
    {
        if (channels.Length == 0 || samples == 0)
            yield break;
        var blockSamples = Math.Max(1, NumbersAtOnce / channels.Length);
        var block = new double[blockSamples * channels.Length];
        reader.Read(channels, 0, 1, block);
        var open = channels.Select((channel, i) => new Level(channel, 0, samples, block[i])).ToArray();
        for (long start = 0; start < samples; start += blockSamples)
        {
            var count = (int)Math.Min(blockSamples, samples - start);
            reader.Read(channels, start, count, block);
            for (var i = 0; i < channels.Length; i++)
            {
                for (var time = 0; time < count; time++)
                {
                    var value = block[i * count + time];
                    if (value.Equals(open[i].Value))
                        continue;
                    yield return open[i] with
                    {
                        End = start + time,
                    };
                    open[i] = open[i] with { Start = start + time, Value = value };
                }
            }
        }

        foreach (var last in open)
            yield return last;
    }
}
