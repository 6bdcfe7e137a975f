using System.Numerics.Tensors;
using AdhdEeg.Recordings;
using AdhdEeg.Studies.Steps;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Extraction.Preparing.Steps;

/// <summary>Subtracts from every other channel its least-squares fit on the eye channels.</summary>
internal sealed class RegressEog : IStep
{
    public void ChooseChannels(ChannelChoice channels, StepSettings settings)
    {
        var eyes = channels.Add(ChannelKind.Eog, channel => !channel.Flat);
        if (eyes == 0)
        {
            throw new InputException(
                channels.Path,
                "it has no usable EOG channel to regress out. Turn prepare.regress_eog off."
            );
        }
    }

    public void Apply(Pipeline pipeline, StepSettings settings)
    {
        var segments = pipeline.Segments;
        var eyeRows = segments.RowsOf(ChannelKind.Eog);
        var otherRows = Enumerable.Range(0, segments.Rows.Count).Except(eyeRows).ToArray();
        var weights = Fit(segments, eyeRows);
        pipeline.Segments = segments.Through(segment => Subtract(segment, weights, eyeRows, otherRows));
    }

    /// <summary>The weight of each eye channel in each row, from the normal equations over all segments.</summary>
    private static Matrix<double> Fit(SegmentStream segments, int[] eyeRows)
    {
        var products = Matrix<double>.Build.Dense(eyeRows.Length, segments.Rows.Count);
        foreach (var segment in segments.Items)
        {
            for (var eye = 0; eye < eyeRows.Length; eye++)
            {
                var eog = segment.Row(eyeRows[eye]);
                TensorPrimitives.Subtract(eog, TensorPrimitives.Average<double>(eog), eog);
                for (var row = 0; row < segments.Rows.Count; row++)
                    products[eye, row] += TensorPrimitives.Dot<double>(eog, segment.Row(row));
            }
        }

        var amongEyes = Matrix<double>.Build.DenseOfColumnVectors(eyeRows.Select(row => products.Column(row)));
        return amongEyes.PseudoInverse() * products;
    }

    private static void Subtract(Segment segment, Matrix<double> weights, int[] eyeRows, int[] otherRows)
    {
        foreach (var row in otherRows)
        {
            for (var eye = 0; eye < eyeRows.Length; eye++)
                segment.AddToRow(row, segment.Row(eyeRows[eye]), -weights[eye, row]);
        }
    }
}
