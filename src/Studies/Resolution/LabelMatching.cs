using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;

namespace AdhdEeg.Studies.Resolution;

/// <summary>
/// Finds wanted electrodes by the labels that a file has, where its channels now go by other names. A dataset may have
/// stored BioSemi's A3, which is read as F7, and a study may ask for it so.
/// </summary>
public static class LabelMatching
{
    /// <summary>The very same survey, unless its labels give more of the electrodes than its names do.</summary>
    public static RecordingSurvey Apply(RecordingSurvey survey, IReadOnlyList<string> electrodes)
    {
        List<Channel> channels = [.. survey.Channels.Select(surveyed => surveyed.Channel)];
        var matched = Apply(channels, electrodes);
        if (matched.SequenceEqual(channels))
            return survey;

        var renamed = survey.Channels.Zip(matched, (surveyed, channel) => surveyed with { Channel = channel });
        return survey with { Channels = [.. renamed] };
    }

    public static IReadOnlyList<Channel> Apply(IReadOnlyList<Channel> channels, IReadOnlyList<string> electrodes)
    {
        var byLabel = ByLabel(channels, electrodes);
        return CountFound(byLabel, electrodes) > CountFound(channels, electrodes) ? byLabel : channels;
    }

    private static List<Channel> ByLabel(IReadOnlyList<Channel> channels, IReadOnlyList<string> electrodes)
    {
        // Any kind counts, since a sensor may have been taken for the scalp's when the names were stored.
        var chosen = channels.Where(each => electrodes.Contains(each.Label)).DistinctBy(each => each.Label).ToList();
        return [.. channels.Select(Rename)];

        Channel Rename(Channel channel)
        {
            if (chosen.Contains(channel, ReferenceEqualityComparer.Instance))
                return channel with { Electrode = null, Kind = ChannelKind.Eeg };

            var nameIsTaken = chosen.Exists(other => other.Label == channel.Name);
            return nameIsTaken ? channel with { Electrode = null, Kind = ChannelKind.Other } : channel;
        }
    }

    private static int CountFound(IReadOnlyList<Channel> channels, IReadOnlyList<string> electrodes) =>
        channels.Count(channel => channel.Kind == ChannelKind.Eeg && electrodes.Contains(channel.Name));
}
