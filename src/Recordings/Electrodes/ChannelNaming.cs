namespace AdhdEeg.Recordings.Electrodes;

/// <summary>What is known of a channel before it is named.</summary>
/// <param name="Label">Its label in the file.</param>
/// <param name="NewName">The name that the study gives it in place of that label.</param>
/// <param name="StatedKind">The kind that the file or a sidecar states, which overrides any name.</param>
internal sealed record ChannelClues(string Label, string? NewName, ChannelKind? StatedKind)
{
    public string Name => NewName ?? Label;
}

/// <summary>Names a recording's channels together, since what one label means can depend on the others.</summary>
internal static class ChannelNaming
{
    /// <summary>Each channel's electrode and kind.</summary>
    /// <param name="channels">The channels in stored order.</param>
    /// <param name="warnings">Takes what the user should know.</param>
    public static (string? Electrode, ChannelKind Kind)[] Identify(
        IReadOnlyList<ChannelClues> channels,
        List<string> warnings
    )
    {
        var readings = ReadNames(channels, warnings);

        // Beside a set of named electrodes, an unknown label is an extra sensor. Without one, it is the lab's own name
        // for an electrode.
        var electrodes = readings.Count(reading => reading.Electrode is not null);
        var unknown = readings.Count(reading => reading.Kind is null);
        var kindOfUnknown = electrodes >= 2 && 2 * electrodes >= unknown ? ChannelKind.Other : ChannelKind.Eeg;

        var taken = new Dictionary<string, int>(StringComparer.Ordinal);
        var result = new (string?, ChannelKind)[channels.Count];
        foreach (var (i, channel) in channels.Index())
        {
            var kind = channel.StatedKind ?? readings[i].Kind ?? kindOfUnknown;

            // Sidecars have no word for a mastoid, and call it EEG.
            if (kind == ChannelKind.Eeg && readings[i].Kind == ChannelKind.Mastoid)
                kind = ChannelKind.Mastoid;
            var electrode = readings[i].Electrode ?? NameOffTheGrid(channel, kind);
            var name = electrode ?? channel.Label;
            var isFirst = taken.TryAdd(name, i);
            result[i] = isFirst ? (electrode, kind) : (null, ChannelKind.Other);
            if (!isFirst)
                warnings.Add(
                    $"Channels {taken[name] + 1} and {i + 1} have the duplicate name '{name}'. "
                        + "Only the first is analysed."
                );
        }

        return result;
    }

    /// <summary>For each label, the scalp electrode that it names by itself, without a cap's table.</summary>
    public static string?[] OwnElectrodes(IReadOnlyList<string> labels)
    {
        var cap = new NumberedCap(labels);
        return [.. labels.Select(label => cap.IsHolder(label) ? null : ElectrodeNames.ResolveOnScalp(label))];
    }

    /// <summary>What each name says, as an electrode's own or as that of a holder.</summary>
    private static (string? Electrode, ChannelKind? Kind)[] ReadNames(
        IReadOnlyList<ChannelClues> channels,
        List<string> warnings
    )
    {
        var capOfLabels = new NumberedCap([.. channels.Select(channel => channel.Label)]);
        var capOfNewNames = new NumberedCap([.. channels.Select(channel => channel.NewName).OfType<string>()]);
        var readings = new (string? Electrode, ChannelKind? Kind)[channels.Count];
        var holders = new List<(int Channel, NumberedCap Cap)>();
        foreach (var (i, channel) in channels.Index())
        {
            var cap = channel.NewName is null ? capOfLabels : capOfNewNames;
            if (cap.IsHolder(channel.Name))
                holders.Add((i, cap));
            else
                readings[i] = (ElectrodeNames.Resolve(channel.Name), ElectrodeNames.KindOf(channel.Name));
        }

        // An electrode that a channel has by name is not given to a holder as well.
        var taken = readings.Select(reading => reading.Electrode).ToHashSet();
        foreach (var (i, cap) in holders)
        {
            var electrode = cap.ElectrodeOf(channels[i].Name);
            readings[i] = (taken.Add(electrode) ? electrode : null, ChannelKind.Eeg);
        }

        if (holders is [var first, ..])
            warnings.Add(Assumption(first.Cap));
        return readings;
    }

    /// <summary>
    /// The name of a scalp channel that is at no 10-10 electrode, where its label would mislead. Otherwise null.
    /// </summary>
    private static string? NameOffTheGrid(ChannelClues channel, ChannelKind kind)
    {
        if (ElectrodeNames.ResolveOnScalp(channel.Name) is not null)
            return $"holder-{channel.Name}";
        var labelMisleads = kind == ChannelKind.Eeg || ElectrodeNames.ResolveOnScalp(channel.Label) is not null;
        return labelMisleads ? channel.NewName : null;
    }

    private static string Assumption(NumberedCap cap) =>
        cap.Layout is { } layout
            ? $"Its labels number the holders of a cap, which is taken to be a {layout.Name} in its maker's layout. "
                + "If it is another, name the electrodes with cohort.channels."
            : "Labels such as A3 number the holders of a cap, so none of that form is taken as a 10-20 name.";
}
