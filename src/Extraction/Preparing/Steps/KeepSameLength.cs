using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Keeps the first clean segments up to a length, and makes a recording with fewer too short.</summary>
internal sealed class KeepSameLength : IStep
{
    /// <summary>Keeps a quotient that is whole but for rounding, such as 3.3 / 1.1, from losing a segment.</summary>
    private const double Tolerance = 1e-9;

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var prepare = settings.Prepare;
        var wholeSegments = (int)(prepare.SameSeconds!.Value / prepare.SegmentSeconds + Tolerance);
        var count = Math.Min(wholeSegments, prepare.MaxSegments ?? int.MaxValue);
        pipeline.FewestSegments = count;
        pipeline.Segments = pipeline.Segments with { Items = pipeline.Segments.Items.Take(count) };
    }
}
