using System.Numerics.Tensors;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>
/// Linear discriminant analysis: two Gaussians with one covariance, and the training classes' shares as priors.
/// </summary>
internal sealed class LinearDiscriminant : LinearClassifier
{
    /// <summary>Added to the variances, which are near 1, so that collinear features can be solved for.</summary>
    private const double Ridge = 1e-4;

    public override void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var columns = training.Rows.Transposed();
        var adhd = training.IndexesOf(isAdhd: true);
        var controls = training.IndexesOf(isAdhd: false);
        var meanGaps = new double[columns.Count];
        var midpoints = new double[columns.Count];
        var centred = new double[columns.Count][];
        for (var feature = 0; feature < columns.Count; feature++)
        {
            var values = columns[feature].ToArray();
            var adhdMean = adhd.Average(row => (double)values[row]);
            var controlMean = controls.Average(row => (double)values[row]);
            meanGaps[feature] = adhdMean - controlMean;
            midpoints[feature] = (adhdMean + controlMean) / 2;
            centred[feature] = new double[values.Length];
            for (var row = 0; row < values.Length; row++)
                centred[feature][row] = values[row] - (training.IsAdhd[row] ? adhdMean : controlMean);
        }

        var covariance = new double[columns.Count][];
        Cores.For(columns.Count, row => covariance[row] = CovarianceRow(centred, row), fitting.Cancellation);

        var weights = Cholesky.Solve(covariance, meanGaps);
        var priorLogOdds = Math.Log((double)adhd.Length / controls.Length);
        var intercept = priorLogOdds - TensorPrimitives.Dot<double>(weights, midpoints);
        Weights = [.. weights.Select(weight => (float)weight), (float)intercept];
    }

    /// <summary>One row of the pooled covariance, up to its diagonal.</summary>
    /// <param name="centred">Each feature's values, less their class's mean.</param>
    private static double[] CovarianceRow(double[][] centred, int row)
    {
        var degreesOfFreedom = Math.Max(1, centred[row].Length - 2);
        var covariances = new double[row + 1];
        for (var column = 0; column <= row; column++)
            covariances[column] = TensorPrimitives.Dot<double>(centred[row], centred[column]) / degreesOfFreedom;
        covariances[row] += Ridge;
        return covariances;
    }
}
