using AdhdEeg.Recordings.Electrodes;

namespace AdhdEeg.Recordings.Formats;

/// <summary>Describes a file's channels with the names, kinds and marks that its source adds.</summary>
internal sealed class ChannelList(InputFile file, FileContents contents, RecordingSource source)
{
    private readonly IReadOnlyList<StoredChannel> _stored = contents.Channels;

    /// <param name="rateOf">Gives a channel's sample rate.</param>
    /// <param name="warnings">Takes what the user should know.</param>
    public List<Channel> Describe(Func<StoredChannel, double> rateOf, List<string> warnings)
    {
        var labels = _stored.Select((channel, i) => HasLabel(channel) ? channel.Label! : Unnamed(i)).ToList();
        var given = GivenNames.Assign(file, _stored, labels, source.Labels, warnings);
        var own = ChannelNaming.OwnElectrodes(labels);
        var clues = new List<ChannelClues>();
        var markedBad = new List<bool>();
        foreach (var (i, channel) in _stored.Index())
        {
            var newName = own[i] is null && given[i] != labels[i] ? given[i] : null;
            var keys = SidecarKeys(given, labels[i], i);
            var kind = KindInSidecar(keys) ?? KindInFile(channel, newName);
            clues.Add(HasLabel(channel) ? new(labels[i], newName, kind) : new(newName ?? labels[i], null, kind));
            markedBad.Add(channel.MarkedBad || keys.Exists(IsBadInSidecar));
        }

        var names = ChannelNaming.Identify(clues, warnings);
        return
        [
            .. _stored.Select(
                (channel, i) =>
                    new Channel(
                        clues[i].Label,
                        names[i].Electrode,
                        names[i].Kind,
                        rateOf(channel),
                        channel.Samples,
                        channel.InMicrovolts
                    )
                    {
                        MarkedBad = markedBad[i],
                    }
            ),
        ];
    }

    private static bool HasLabel(StoredChannel channel) => !string.IsNullOrWhiteSpace(channel.Label);

    /// <summary>A new name overrules the file, unless it says nothing of a channel that is off the scalp.</summary>
    private static ChannelKind? KindInFile(StoredChannel channel, string? newName)
    {
        if (newName is null)
            return channel.Kind;
        return channel.Kind == ChannelKind.Eeg || ElectrodeNames.KindOf(newName) is not null ? null : channel.Kind;
    }

    /// <summary>What a sidecar may call a channel. A label that is another channel's new name means that one.</summary>
    private static List<string> SidecarKeys(string?[] given, string label, int index)
    {
        if (given[index] is not { } name)
            return [label];
        return given.Contains(label) ? [name] : [name, label];
    }

    private ChannelKind? KindInSidecar(List<string> keys)
    {
        foreach (var key in keys)
            if (source.Kinds?.TryGetValue(key, out var kind) == true)
                return kind;
        return null;
    }

    private bool IsBadInSidecar(string key) =>
        source.BadChannels?.Contains(key, StringComparer.OrdinalIgnoreCase) == true;

    /// <summary>
    /// An EEGLAB dataset without locations gets the names that MNE gives it, so that notes made there still apply.
    /// </summary>
    private string Unnamed(int index) => contents.Format == "EEGLAB" ? $"EEG {index:000}" : $"Ch{index + 1}";
}
