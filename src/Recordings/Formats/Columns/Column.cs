using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>What a column of a table or a matrix holds.</summary>
internal enum ColumnRole
{
    /// <summary>A signal whose label has to say more.</summary>
    Signal,

    Eeg,

    /// <summary>An accelerometer, a contact quality, a band power or the like.</summary>
    Sensor,

    /// <summary>Event codes.</summary>
    Marker,

    /// <summary>The number of the sample or of its packet, which may wrap.</summary>
    Counter,

    Clock,
}

/// <summary>One column of numbers.</summary>
/// <param name="Index">What the <see cref="SampleColumns"/> call it.</param>
/// <param name="Name">Null where the file names no columns.</param>
/// <param name="Role">What it holds.</param>
internal sealed record Column(int Index, string? Name, ColumnRole Role)
{
    /// <summary>How many microvolts its unit is, where that is known.</summary>
    public double? Microvolts { get; init; }

    /// <summary>Whether it was written as dates or times of day, which have been turned into seconds.</summary>
    public bool IsTimeOfDay { get; init; }

    public bool KeepsTime => Role is ColumnRole.Clock or ColumnRole.Counter;

    public static ColumnRole RoleByName(string? name) =>
        name switch
        {
            null => ColumnRole.Signal,
            _ when ColumnNames.IsTime(name) => ColumnRole.Clock,
            _ when ColumnNames.IsSensor(name) => ColumnRole.Sensor,
            _ when ElectrodeNames.KindOf(name) == ChannelKind.Trigger => ColumnRole.Marker,
            _ => ColumnRole.Signal,
        };

    public StoredChannel ToChannel(double? rateHz, long samples) =>
        new(Index, Name, rateHz, samples)
        {
            Gain = Microvolts ?? 1,
            InMicrovolts = Microvolts is not null,
            KeepsTime = KeepsTime,
            Kind = Role switch
            {
                ColumnRole.Signal => null,
                ColumnRole.Eeg => ChannelKind.Eeg,
                ColumnRole.Marker => ChannelKind.Trigger,
                _ => ChannelKind.Other,
            },
        };
}
