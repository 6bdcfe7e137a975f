namespace AdhdEeg.Recordings;

/// <summary>What a channel measures. Only <see cref="Eeg"/> channels are on the scalp.</summary>
public enum ChannelKind
{
    /// <summary>The brain, from the scalp.</summary>
    Eeg,

    /// <summary>An ear or a mastoid, as a reference.</summary>
    Mastoid,

    /// <summary>The eyes.</summary>
    Eog,

    /// <summary>The heart.</summary>
    Ecg,

    /// <summary>A muscle.</summary>
    Emg,

    /// <summary>Event codes or status bits.</summary>
    Trigger,

    /// <summary>Any other sensor, or a channel that cannot be used.</summary>
    Other,
}

/// <summary>One signal of a recording.</summary>
/// <param name="Label">The label as the file has it.</param>
/// <param name="Electrode">
/// Its 10-10 name, or another name that a cap or the user gave it. Null for a bipolar pair or an unknown label.
/// </param>
/// <param name="Kind">What it measures.</param>
/// <param name="RateHz">Its own sample rate.</param>
/// <param name="Samples">Its own length.</param>
/// <param name="InMicrovolts">False where the file names no unit, and samples are as stored.</param>
public sealed record Channel(
    string Label,
    string? Electrode,
    ChannelKind Kind,
    double RateHz,
    long Samples,
    bool InMicrovolts
)
{
    /// <summary>Whether the study itself marked the channel as bad.</summary>
    public bool MarkedBad { get; init; }

    /// <summary>What the channel is matched by across recordings.</summary>
    public string Name => Electrode ?? Label;
}
