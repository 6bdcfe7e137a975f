using AdhdEeg.Recordings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Brings all channels to the cohort's rate or, where it has none, to the fastest scalp channel's.</summary>
internal sealed class Resample : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var scalp = pipeline.Signal.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        var rateHz = settings.Cohort.RateHz ?? scalp.Max(channel => channel.RateHz);
        pipeline.Signal = pipeline.Signal with { RateHz = rateHz };
    }
}
