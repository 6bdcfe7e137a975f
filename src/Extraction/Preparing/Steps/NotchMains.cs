using AdhdEeg.Signal.Filters;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Notches each frequency of the mains, unless the rate is too low to hold it.</summary>
internal sealed class NotchMains : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var rateHz = pipeline.Signal.RateHz;
        foreach (var mainsHz in settings.Cohort.NotchesHz().Where(hertz => hertz < rateHz / 2))
            pipeline.Signal = pipeline.Signal.WithFilter(Notch.Design(mainsHz, settings.Prepare.NotchQuality, rateHz));
    }
}
