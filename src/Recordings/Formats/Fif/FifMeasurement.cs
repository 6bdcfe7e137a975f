namespace AdhdEeg.Recordings.Formats;

/// <summary>What a FIF file that is written says of its EEG.</summary>
/// <param name="Electrodes">The channels' names.</param>
/// <param name="RateHz">Their rate.</param>
/// <param name="HighPassHz">The lowest frequency that was kept, which is 0 without a filter.</param>
/// <param name="LowPassHz">The highest, which is half the rate without a filter.</param>
/// <param name="Description">Free text.</param>
internal sealed record FifMeasurement(
    IReadOnlyList<string> Electrodes,
    double RateHz,
    double HighPassHz,
    double LowPassHz,
    string Description
)
{
    public double? MainsHz { get; init; }

    /// <summary>Whether the reference is no longer the recorded one.</summary>
    public bool IsRereferenced { get; init; }
}
