using AdhdEeg.Recordings.Quality;

namespace AdhdEeg.TrainerNode.Errands.Inspecting;

/// <summary>Says what is wrong with channels.</summary>
internal static class ChannelFaults
{
    /// <summary>Such as "clipped, 3 NaN". It is empty for a sound channel.</summary>
    public static string Describe(ChannelSurvey channel)
    {
        var faults = new List<string>();
        if (channel.Flat)
            faults.Add("flat");
        if (channel.Clipped)
            faults.Add("clipped");
        if (channel.Noisy)
            faults.Add("noisy");
        if (channel.Channel.MarkedBad)
            faults.Add("marked bad");
        if (channel.NonFinite > 0)
            faults.Add($"{channel.NonFinite} NaN");
        return string.Join(", ", faults);
    }

    /// <summary>The faults of each channel that has any, by its name.</summary>
    public static Dictionary<string, string> ByChannel(RecordingSurvey survey)
    {
        var byChannel = new Dictionary<string, string>();
        foreach (var channel in survey.Channels)
        {
            var faults = Describe(channel);
            if (faults != "")
                byChannel.TryAdd(channel.Channel.Name, faults);
        }

        return byChannel;
    }
}
