using AdhdEeg.Recordings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Chooses the cohort's electrodes, in the order that every array has them.</summary>
internal sealed class ChooseElectrodes : IStep
{
    public void ChooseChannels(ChannelChoice channels, StepSettings settings)
    {
        foreach (var electrode in settings.Cohort.Electrodes)
            channels.Add(ChannelKind.Eeg, channel => channel.Channel.Name == electrode);
    }
}
