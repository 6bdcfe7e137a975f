namespace AdhdEeg.Recordings;

/// <summary>A marker or a marked span. Times count stored samples, so gaps take no time.</summary>
public sealed record Annotation(double OnsetSeconds, double DurationSeconds, string Text);

/// <summary>All that is known of a recording but its samples. It holds no name or date from the file.</summary>
public sealed record RecordingHeader(string Format, IReadOnlyList<Channel> Channels)
{
    /// <summary>Markers and marked spans, by onset.</summary>
    public IReadOnlyList<Annotation> Annotations { get; init; } = [];

    /// <summary>The times, ascending, at which acquisition was interrupted. Nothing may run across one.</summary>
    public IReadOnlyList<double> BreakSeconds { get; init; } = [];

    /// <summary>What was odd about the file, and what the reader did about it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The fastest channel's rate.</summary>
    public double RateHz => Channels.Max(channel => channel.RateHz);

    /// <summary>The fastest channel's length.</summary>
    public long Samples => Channels.Max(channel => channel.Samples);

    /// <summary>The length of the stored signal.</summary>
    public double Seconds => Samples / RateHz;
}
