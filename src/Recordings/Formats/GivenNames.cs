using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Lays a study's list of channel names over the channels of one file.</summary>
internal static class GivenNames
{
    /// <summary>The name that the list has for each channel, or null where it has none.</summary>
    /// <param name="file">The file.</param>
    /// <param name="stored">Its channels.</param>
    /// <param name="labels">Their labels, with a number for each that has none.</param>
    /// <param name="list">The study's list.</param>
    /// <param name="warnings">Takes the reason why a list that could have helped is not used.</param>
    public static string?[] Assign(
        InputFile file,
        IReadOnlyList<StoredChannel> stored,
        IReadOnlyList<string> labels,
        IReadOnlyList<string>? list,
        List<string> warnings
    )
    {
        var none = new string?[stored.Count];
        if (list is not { Count: > 0 })
            return none;

        var clues = stored.Select((channel, i) => new ChannelClues(labels[i], null, channel.Kind)).ToList();
        var kinds = Array.ConvertAll(ChannelNaming.Identify(clues, []), channel => channel.Kind);
        var own = ChannelNaming.OwnElectrodes(labels);
        var names = Spread(list, stored, kinds);
        if (names is not null && !Contradicts(names, own, kinds))
            return names;

        var onScalp = kinds.Count(kind => kind == ChannelKind.Eeg);
        var counts = onScalp == stored.Count ? "" : $" ({onScalp} on the scalp)";
        var mismatch =
            $"has {stored.Count} channels{counts}, but {list.Count} are named for it. "
            + "List them all in cohort.channels, in stored order, or only those on the scalp.";
        if (stored.All(channel => channel.Label is null))
            throw file.Fault($"it {mismatch}");

        // A list may be meant for other files of the cohort. That matters only where this one lacks names.
        if (own.Count(electrode => electrode is not null) < onScalp)
            warnings.Add(
                names is null
                    ? $"No channel is renamed: the file {mismatch}"
                    : "No channel is renamed: cohort.channels contradicts the channels that the file names itself."
            );
        return none;
    }

    /// <summary>The list's names at the channels that it is as long as, or null if it fits no such choice.</summary>
    private static string?[]? Spread(
        IReadOnlyList<string> list,
        IReadOnlyList<StoredChannel> stored,
        ChannelKind[] kinds
    )
    {
        var all = Enumerable.Range(0, stored.Count).ToList();
        var measured = all.FindAll(i => !stored[i].KeepsTime);
        var sensors = measured.FindAll(i => kinds[i] != ChannelKind.Trigger);
        var scalp = sensors.FindAll(i => kinds[i] == ChannelKind.Eeg);
        if (Array.Find([all, measured, sensors, scalp], choice => choice.Count == list.Count) is not { } listed)
            return null;
        var names = new string?[stored.Count];
        foreach (var (channel, name) in listed.Zip(list))
            names[channel] = name;
        return names;
    }

    /// <summary>Whether a file that names electrodes has something else where the list puts one.</summary>
    private static bool Contradicts(string?[] names, string?[] own, ChannelKind[] kinds)
    {
        if (Array.TrueForAll(own, electrode => electrode is null))
            return false;
        foreach (var (i, name) in names.Index())
        {
            if (ElectrodeNames.ResolveOnScalp(name ?? "") is not { } electrode)
                continue;
            if (own[i] is not null && own[i] != electrode)
                return true;
            if (kinds[i] is ChannelKind.Eog or ChannelKind.Ecg or ChannelKind.Emg or ChannelKind.Trigger)
                return true;
        }

        return false;
    }
}
