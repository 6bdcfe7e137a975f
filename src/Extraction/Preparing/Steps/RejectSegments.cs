using AdhdEeg.Extraction.Preparing.Cleaning;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>
/// Drops and counts the segments in which an electrode's peak-to-peak amplitude exceeds a limit. Where the limit is
/// found from the recording, silent segments go too.
/// </summary>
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
        var limit = new[] { given, found?.PeakToPeak }.Min();
        pipeline.RejectionLimit = limit;
        pipeline.Segments = segments with { Items = Without(IsRejected, segments, pipeline) };

        bool IsRejected(Segment segment) => IsTooLarge(segment) || IsSilent(segment);

        bool IsTooLarge(Segment segment) => limit is not null && segment.PeakToPeak(segments.ScalpRows) > limit;

        bool IsSilent(Segment segment) =>
            found is not null && Silence.LevelOf(segment.Variances(segments.ScalpRows)) < found.SilentBelow;
    }

    private static IEnumerable<Segment> Without(
        Predicate<Segment> isRejected,
        SegmentStream segments,
        Pipeline pipeline
    )
    {
        // A later step may read the segments to be fitted, and only the last pass counts.
        pipeline.Rejected = 0;
        foreach (var segment in segments.Items)
        {
            if (isRejected(segment))
                pipeline.Rejected++;
            else
                yield return segment;
        }
    }
}
