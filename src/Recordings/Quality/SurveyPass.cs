using System.Buffers;

namespace AdhdEeg.Recordings.Quality;

/// <summary>Reads the channels of one rate from start to end, and hands each window to the measures.</summary>
internal sealed class SurveyPass
{
    private const double WindowSeconds = 2;
    private const int BlockValues = 1 << 17;
    private const int MaxWindowValues = 1 << 21;
    private const int MaxWindowSamples = 1 << 16;

    /// <summary>Hum is steady, so this many windows, spread over the recording, measure it as well as all.</summary>
    private const int HumWindows = 24;

    private readonly bool[] _onScalp;
    private readonly long _samples;
    private readonly long _humStride;
    private readonly int _window;

    public SurveyPass(RecordingHeader header, int[] channels)
    {
        var rateHz = header.Channels[channels[0]].RateHz;
        var count = channels.Length;
        Channels = channels;
        Levels = [.. channels.Select(_ => new ChannelLevels())];
        _onScalp = [.. channels.Select(channel => header.Channels[channel].Kind == ChannelKind.Eeg)];
        _samples = header.Channels[channels[0]].Samples;
        _window = (int)
            Math.Clamp(
                Math.Round(WindowSeconds * rateHz),
                16,
                Math.Clamp(MaxWindowValues / count, 16, MaxWindowSamples)
            );
        _humStride = _samples / _window / HumWindows + 1;
        Hum50 = HumMeter.For(50, rateHz, _window, count);
        Hum60 = HumMeter.For(60, rateHz, _window, count);
    }

    /// <summary>The channels' indexes in the recording.</summary>
    public int[] Channels { get; }

    public ChannelLevels[] Levels { get; }

    public HumMeter? Hum50 { get; }

    public HumMeter? Hum60 { get; }

    public Sketch Sketch { get; } = new();

    public int ScalpChannels => _onScalp.Count(onScalp => onScalp);

    public void Run(Recording recording, CancellationToken cancellation)
    {
        var block = _window * Math.Max(1, BlockValues / Channels.Length / _window);
        var buffer = ArrayPool<double>.Shared.Rent(block * Channels.Length);
        try
        {
            for (long start = 0; start < _samples; start += block)
            {
                cancellation.ThrowIfCancellationRequested();
                var count = (int)Math.Min(block, _samples - start);
                recording.Read(Channels, start, count, buffer.AsSpan(0, count * Channels.Length));
                for (var offset = 0; offset < count; offset += _window)
                    AddWindow(
                        buffer.AsSpan(offset),
                        count,
                        Math.Min(_window, count - offset),
                        (start + offset) / _window
                    );
            }
        }
        finally
        {
            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    private void AddWindow(Span<double> samples, int channelStride, int length, long index)
    {
        for (var channel = 0; channel < Channels.Length; channel++)
        {
            var window = samples.Slice(channel * channelStride, length);
            var squares = Levels[channel].Add(window);
            if (!_onScalp[channel] || length < _window)
                continue;

            Sketch.Add(window, squares);
            if (index % _humStride != 0)
                continue;
            Hum50?.Add(channel, window);
            Hum60?.Add(channel, window);
        }

        Sketch.EndWindow();
    }
}
