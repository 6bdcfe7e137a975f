using System.Numerics.Tensors;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Drops and counts the segments in which an electrode's peak-to-peak amplitude exceeds a limit.</summary>
internal sealed class RejectSegments : IStep
{
    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        if (!pipeline.Signal.Channels.First().InMicrovolts)
        {
            pipeline.Warnings.Add(
                "The file names no unit, so prepare.reject_microvolts is applied to its numbers as they are stored."
            );
        }

        var segments = pipeline.Segments;
        var limit = settings.Prepare.RejectMicrovolts!.Value;
        pipeline.Segments = segments with { Items = KeepWithin(limit, segments, pipeline) };
    }

    private static IEnumerable<Segment> KeepWithin(double limit, SegmentStream segments, Pipeline pipeline)
    {
        // A later step may read the segments to be fitted, and only the last pass counts.
        pipeline.Rejected = 0;
        foreach (var segment in segments.Items)
        {
            if (Exceeds(segment, segments.ScalpRows, limit))
                pipeline.Rejected++;
            else
                yield return segment;
        }
    }

    private static bool Exceeds(Segment segment, int scalpRows, double limit)
    {
        for (var row = 0; row < scalpRows; row++)
        {
            ReadOnlySpan<double> values = segment.Row(row);
            if (TensorPrimitives.Max(values) - TensorPrimitives.Min(values) > limit)
                return true;
        }

        return false;
    }
}
