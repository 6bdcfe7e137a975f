using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace AdhdEeg.Signal.Components;

/// <summary>Turns channels into their principal components, each of unit variance, and as many as their rank.</summary>
/// <param name="Means">Each channel's mean.</param>
/// <param name="Forward">Gives the principal components from the centred channels.</param>
/// <param name="Backward">Gives the centred channels from the principal components.</param>
internal sealed record Whitening(double[] Means, Matrix<double> Forward, Matrix<double> Backward)
{
    /// <summary>
    /// A direction with less than this share of the strongest one's variance holds only rounding errors. An average
    /// reference leaves one such direction, and so does each interpolated channel.
    /// </summary>
    private const double LeastVariance = 1e-9;

    private const int BlockSamples = 512;

    public int Rank => Forward.RowCount;

    /// <summary>Null where no channel varies.</summary>
    public static Whitening? Of(IReadOnlyList<float[]> channels)
    {
        double[] means = [.. channels.Select(Mean)];
        var eigen = Covariance(channels, means).Evd(Symmetricity.Symmetric);
        double[] variances = [.. eigen.EigenValues.Select(value => value.Real)];
        var floor = Math.Max(0, LeastVariance * variances.Max());
        var kept = Enumerable.Range(0, variances.Length).Where(index => variances[index] > floor).ToList();
        if (kept.Count == 0)
            return null;

        var axes = kept.ConvertAll(index =>
            (Direction: eigen.EigenVectors.Column(index), Size: Math.Sqrt(variances[index]))
        );
        var forward = Matrix<double>.Build.DenseOfRowVectors(axes.Select(axis => axis.Direction / axis.Size));
        var backward = Matrix<double>.Build.DenseOfColumnVectors(axes.Select(axis => axis.Direction * axis.Size));
        return new Whitening(means, forward, backward);
    }

    public SampleBlocks Apply(IReadOnlyList<float[]> channels)
    {
        var white = new SampleBlocks(Rank, channels[0].Length);
        var component = new double[SampleBlocks.Length];
        for (var block = 0; block < white.Count; block++)
        {
            var centred = Centre(channels, Means, block * SampleBlocks.Length, SampleBlocks.Length);
            var sum = component.AsSpan(0, centred[0].Length);
            for (var row = 0; row < Rank; row++)
            {
                sum.Clear();
                for (var channel = 0; channel < centred.Length; channel++)
                    TensorPrimitives.MultiplyAdd(centred[channel], Forward.At(row, channel), sum, sum);
                TensorPrimitives.ConvertTruncating<double, float>(sum, white.Row(block, row));
            }
        }

        return white;
    }

    private static double Mean(float[] channel)
    {
        var sum = 0.0;
        foreach (var sample in channel)
            sum += sample;
        return sum / channel.Length;
    }

    /// <summary>In double precision, since single precision could not tell a weak direction from none.</summary>
    private static Matrix<double> Covariance(IReadOnlyList<float[]> channels, double[] means)
    {
        var samples = channels[0].Length;
        var sums = new double[channels.Count, channels.Count];
        for (var start = 0; start < samples; start += BlockSamples)
        {
            var centred = Centre(channels, means, start, BlockSamples);
            for (var row = 0; row < centred.Length; row++)
            {
                for (var column = 0; column <= row; column++)
                    sums[row, column] += TensorPrimitives.Dot<double>(centred[row], centred[column]);
            }
        }

        double Entry(int row, int column) => sums[Math.Max(row, column), Math.Min(row, column)] / samples;
        return Matrix<double>.Build.Dense(channels.Count, channels.Count, Entry);
    }

    /// <summary>At most <paramref name="length"/> samples of each channel, less its mean.</summary>
    private static double[][] Centre(IReadOnlyList<float[]> channels, double[] means, int start, int length)
    {
        var centred = new double[channels.Count][];
        for (var channel = 0; channel < centred.Length; channel++)
        {
            var samples = channels[channel].AsSpan(start, Math.Min(length, channels[channel].Length - start));
            centred[channel] = new double[samples.Length];
            TensorPrimitives.ConvertTruncating<float, double>(samples, centred[channel]);
            TensorPrimitives.Subtract<double>(centred[channel], means[channel], centred[channel]);
        }

        return centred;
    }
}
