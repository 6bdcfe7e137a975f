namespace AdhdEeg.Recordings.Formats;

/// <summary>
/// A channel as its file describes it. A sample is the stored number times <see cref="Gain"/>, plus
/// <see cref="Offset"/>.
/// </summary>
/// <param name="Index">What the <see cref="ISampleReader"/> calls it.</param>
/// <param name="Label">Null where the file names no channels.</param>
/// <param name="RateHz">Null where the file names no rate.</param>
/// <param name="Samples">Its length.</param>
internal sealed record StoredChannel(int Index, string? Label, double? RateHz, long Samples)
{
    public double Gain { get; init; } = 1;

    public double Offset { get; init; }

    public bool InMicrovolts { get; init; }

    /// <summary>The kind, where the file states one apart from the label.</summary>
    public ChannelKind? Kind { get; init; }

    /// <summary>Whether the file itself marks it as bad.</summary>
    public bool MarkedBad { get; init; }

    /// <summary>Whether it is a clock or a counter, which a list of channel names may leave out.</summary>
    public bool KeepsTime { get; init; }
}

/// <summary>What the reader of a format finds in a file.</summary>
internal sealed record FileContents(string Format, IReadOnlyList<StoredChannel> Channels, ISampleReader Samples)
{
    public IReadOnlyList<Annotation> Annotations { get; init; } = [];

    public IReadOnlyList<double> BreakSeconds { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// Whether the channels' rate was worked out from times. A given rate then overrules it, and the reader counts the
    /// seconds of markers and gaps at the given rate.
    /// </summary>
    public bool RateIsInferred { get; init; }

    /// <summary>Whether it has a column of times, which may have been too unclear to give a rate.</summary>
    public bool HasTimes { get; init; }
}
