using System.Text.Json.Serialization;

namespace AdhdEeg.Recordings.Quality;

/// <summary>One channel's level and faults. Levels are in microvolts where the unit is known.</summary>
public sealed record ChannelSurvey(Channel Channel, double Mean, double Sd)
{
    /// <summary>It barely varies.</summary>
    public bool Flat { get; init; }

    /// <summary>It often rests at its limits.</summary>
    public bool Clipped { get; init; }

    /// <summary>It varies far more than the recording's other channels.</summary>
    public bool Noisy { get; init; }

    /// <summary>How many of its samples are NaN or infinite. The mean and deviation leave them out.</summary>
    public long NonFinite { get; init; }
}

/// <summary>
/// What one pass over a recording shows. It depends on the recording's contents alone, not on its path.
/// </summary>
public sealed record RecordingSurvey(
    string Format,
    double RateHz,
    double Seconds,
    IReadOnlyList<ChannelSurvey> Channels
)
{
    /// <summary>The longest time between its gaps. Null where it has none, or they were not looked at.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LongestStretchSeconds { get; init; }

    /// <summary>How many markers it has.</summary>
    public int Annotations { get; init; }

    /// <summary>
    /// Power at 50 Hz over the power beside it, across scalp channels. Null where the rate is too low.
    /// </summary>
    public double? Hum50Db { get; init; }

    /// <summary>
    /// Power at 60 Hz over the power beside it, across scalp channels. Null where the rate is too low.
    /// </summary>
    public double? Hum60Db { get; init; }

    /// <summary>The median deviation of its scalp channels.</summary>
    public double Amplitude { get; init; }

    /// <summary>A sketch of the signal, by which copies are found whatever their format.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The reader's warnings.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
