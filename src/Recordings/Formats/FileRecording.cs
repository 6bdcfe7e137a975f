namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// A file's contents, completed by what its <see cref="RecordingSource"/> adds and checked alike for every format.
/// </summary>
internal sealed class FileRecording : Recording
{
    private readonly InputFile _file;
    private readonly FileContents _contents;

    public FileRecording(InputFile file, FileContents contents, RecordingSource source)
    {
        _file = file;
        _contents = contents;
        var stored = contents.Channels;
        ReaderLimits.CheckChannels(file, stored.Count);
        if (stored.Any(channel => channel.Samples == 0))
            throw file.Fault("it holds no samples. Copy or export it again.");

        var warnings = contents.Warnings.ToList();
        var channels = new ChannelList(file, contents, source).Describe(
            channel => SampleRates.Choose(file, contents, channel.RateHz, source.RateHz),
            warnings
        );
        if (SampleRates.Disagreement(contents, source.RateHz) is { } disagreement)
            warnings.Add(disagreement);

        var header = new RecordingHeader(contents.Format, channels);
        var seconds = header.Seconds;
        Header = header with
        {
            Annotations =
            [
                .. contents
                    .Annotations.Concat(source.Annotations?.Except(contents.Annotations) ?? [])
                    .OrderBy(note => note.OnsetSeconds),
            ],
            BreakSeconds = [.. contents.BreakSeconds.Where(time => time > 0 && time < seconds).Distinct().Order()],
            Warnings = warnings,
        };
    }

    public override RecordingHeader Header { get; }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<double> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfLessThan(
            destination.Length,
            (long)channels.Length * count,
            nameof(destination)
        );
        var indices = new int[channels.Length];
        for (var i = 0; i < channels.Length; i++)
        {
            var channel = _contents.Channels[channels[i]];
            ArgumentOutOfRangeException.ThrowIfGreaterThan(start + count, channel.Samples, nameof(count));
            if (channel.RateHz != _contents.Channels[channels[0]].RateHz)
                throw new ArgumentException("The channels differ in rate.", nameof(channels));
            indices[i] = channel.Index;
        }

        try
        {
            if (count > 0 && indices.Length > 0)
                _contents.Samples.Read(indices, start, count, destination);
        }
        catch (Exception error) when (InputFile.IsReadFailure(error))
        {
            throw InputFile.Explain(_file.Path, error);
        }

        for (var i = 0; i < channels.Length; i++)
            Scale(destination.Slice(i * count, count), _contents.Channels[channels[i]]);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _contents.Samples.Dispose();
        base.Dispose(disposing);
    }

    private static void Scale(Span<double> samples, StoredChannel channel)
    {
        var gain = channel.Gain;
        var offset = channel.Offset;
        if (gain == 1 && offset == 0)
            return;
        foreach (ref var sample in samples)
            sample = (sample * gain) + offset;
    }
}
