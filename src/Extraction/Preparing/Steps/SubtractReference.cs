using System.Diagnostics;
using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Subtracts from every electrode the mean of all electrodes, or of the two mastoids.</summary>
internal sealed class SubtractReference : IStep
{
    public void ChooseChannels(ChannelChoice channels, StepSettings settings)
    {
        if (settings.Prepare.Reference != ReferenceStep.LinkedMastoids)
            return;
        var mastoids = channels.Add(ChannelKind.Mastoid, _ => true);
        if (mastoids != 2)
        {
            throw new InputException(
                channels.Path,
                $"it has {mastoids} mastoid or ear channels, and a linked reference needs two. "
                    + "Change prepare.reference."
            );
        }
    }

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var segments = pipeline.Segments;
        var referenceRows = settings.Prepare.Reference switch
        {
            ReferenceStep.Average => segments.RowsOf(ChannelKind.Eeg),
            ReferenceStep.LinkedMastoids => segments.RowsOf(ChannelKind.Mastoid),
            var other => throw new UnreachableException($"The reference {other} has no implementation."),
        };
        pipeline.Segments = segments.Through(segment => SubtractMean(segment, referenceRows, segments.ScalpRows));
    }

    private static void SubtractMean(Segment segment, int[] referenceRows, int scalpRows)
    {
        var mean = new double[segment.Samples];
        foreach (var row in referenceRows)
            TensorPrimitives.MultiplyAdd<double>(segment.Row(row), 1.0 / referenceRows.Length, mean, mean);
        for (var row = 0; row < scalpRows; row++)
            segment.AddToRow(row, mean, -1);
    }
}
