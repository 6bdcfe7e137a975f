using AdhdEeg.Signal.Filters;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Keeps the study's band, with a Butterworth filter.</summary>
internal sealed class BandPass : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var prepare = settings.Prepare;
        var filter = Butterworth.BandPass(prepare.FilterOrder, prepare.LowHz, prepare.HighHz, pipeline.Signal.RateHz);
        pipeline.Wideband = pipeline.Signal;
        pipeline.Signal = pipeline.Signal.WithFilter(filter) with { FiltersRemoveMean = true };
    }
}
