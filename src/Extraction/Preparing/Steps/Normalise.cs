using System.Diagnostics;
using System.Numerics.Tensors;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Scales each electrode, or all by one factor, to unit deviation over the kept segments.</summary>
internal sealed class Normalise : IStep
{
    /// <summary>An electrode with no more than this share of the mean variance is flat, and stays flat.</summary>
    private const double FlatShare = 1e-16;

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var scales = FitScales(pipeline.Segments, settings.Prepare.Normalise);
        pipeline.EndCleaning();
        pipeline.Segments = pipeline.Segments.Through(segment => Scale(segment, scales));
    }

    private static double[] FitScales(SegmentStream segments, string mode)
    {
        var varianceSums = new double[segments.ScalpRows];
        var count = 0;
        foreach (var segment in segments.Items)
        {
            for (var row = 0; row < varianceSums.Length; row++)
                varianceSums[row] += segment.Variance(row);
            count++;
        }

        var meanSum = varianceSums.Average();
        double ScaleFor(double sum) => sum > FlatShare * meanSum ? Math.Sqrt(count / sum) : 0;
        return mode switch
        {
            NormaliseStep.ByChannel => Array.ConvertAll(varianceSums, ScaleFor),
            NormaliseStep.ByRecording => Array.ConvertAll(varianceSums, _ => ScaleFor(meanSum)),
            _ => throw new UnreachableException($"Normalising by {mode} has no implementation."),
        };
    }

    private static void Scale(Segment segment, double[] scales)
    {
        for (var row = 0; row < scales.Length; row++)
            TensorPrimitives.Multiply(segment.Row(row), scales[row], segment.Row(row));
    }
}
