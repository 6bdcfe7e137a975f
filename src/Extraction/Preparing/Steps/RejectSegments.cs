using AdhdEeg.Extraction.Preparing.Cleaning;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Drops and counts the segments in which an electrode's peak-to-peak amplitude exceeds a limit.</summary>
internal sealed class RejectSegments : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var given = settings.Prepare.RejectMicrovolts;
        if (given is not null && !pipeline.Signal.Channels.First().InMicrovolts)
        {
            pipeline.Warnings.Add(
                "The file names no unit, so prepare.reject_microvolts is applied to its numbers as they are stored."
            );
        }

        var segments = pipeline.Segments;
        var found = settings.Prepare.FindsRejectionLimit ? RejectionLimit.Find(segments) : null;

        // The lower of the two holds.
        pipeline.RejectionLimit = new[] { given, found }.Min();
        if (pipeline.RejectionLimit is { } limit)
            pipeline.Segments = segments with { Items = KeepWithin(limit, segments, pipeline) };
    }

    private static IEnumerable<Segment> KeepWithin(double limit, SegmentStream segments, Pipeline pipeline)
    {
        // A later step may read the segments to be fitted, and only the last pass counts.
        pipeline.Rejected = 0;
        foreach (var segment in segments.Items)
        {
            if (segment.PeakToPeak(segments.ScalpRows) > limit)
                pipeline.Rejected++;
            else
                yield return segment;
        }
    }
}
