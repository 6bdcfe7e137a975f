using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;

namespace AdhdEeg.Extraction.Preparing;

/// <summary>The channels of a recording that its steps want to be read.</summary>
internal sealed class ChannelChoice(string path, RecordingSurvey survey)
{
    private readonly List<int> _chosen = [];

    /// <summary>The recording's path, for errors.</summary>
    public string Path => path;

    /// <summary>
    /// Their places in the recording: scalp channels, then mastoids, then eye channels and the other kinds. Within a
    /// kind they are in the order in which they were added.
    /// </summary>
    public int[] Indexes => [.. _chosen.Distinct().OrderBy(index => survey.Channels[index].Channel.Kind)];

    /// <summary>The chosen channels, in the order of <see cref="Indexes"/>.</summary>
    public IEnumerable<Channel> Channels => Indexes.Select(index => survey.Channels[index].Channel);

    /// <summary>Adds the matching channels whose samples are all finite, and returns how many there are.</summary>
    public int Add(ChannelKind kind, Func<ChannelSurvey, bool> matches)
    {
        var before = _chosen.Count;
        foreach (var (index, channel) in survey.Channels.Index())
        {
            if (channel.Channel.Kind == kind && channel.NonFinite == 0 && matches(channel))
                _chosen.Add(index);
        }

        return _chosen.Count - before;
    }

    public void Remove(Func<ChannelSurvey, bool> matches) =>
        _chosen.RemoveAll(index => matches(survey.Channels[index]));
}
