using AdhdEeg.Signal.Filters;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Notches the frequency of the mains, unless the rate is too low to hold it.</summary>
internal sealed class NotchMains : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var mainsHz = settings.Cohort.MainsHz!.Value;
        var rateHz = pipeline.Signal.RateHz;
        if (mainsHz < rateHz / 2)
            pipeline.Signal = pipeline.Signal.WithFilter(Notch.Design(mainsHz, settings.Prepare.NotchQuality, rateHz));
    }
}
