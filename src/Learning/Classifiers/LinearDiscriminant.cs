using System.Numerics.Tensors;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Linear discriminant analysis: two Gaussians with one covariance, and the training classes' shares as priors.</summary>
internal sealed class LinearDiscriminant : LinearClassifier
{
    /// <summary>Added to the variances, which are near 1, so that collinear features can be solved for.</summary>
    private const double Ridge = 1e-4;

    public override void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var (columns, width) = (training.Rows.Transposed(), training.Rows.Width);
        var (adhd, controls) = (training.IndexesOf(true), training.IndexesOf(false));
        var (gap, middle, centred) = (new double[width], new double[width], new double[width][]);
        for (var feature = 0; feature < width; feature++)
        {
            var values = columns[feature].ToArray();
            var (high, low) = (adhd.Average(row => (double)values[row]), controls.Average(row => (double)values[row]));
            (gap[feature], middle[feature]) = (high - low, (high + low) / 2);
            centred[feature] = [.. values.Select((value, row) => value - (training.IsAdhd[row] ? high : low))];
        }

        var covariance = new double[width][];
        Cores.For(
            width,
            row =>
                covariance[row] = [
                    .. Enumerable
                        .Range(0, row + 1)
                        .Select(column =>
                            TensorPrimitives.Dot<double>(centred[row], centred[column])
                                / Math.Max(1, training.Rows.Count - 2)
                            + (row == column ? Ridge : 0)
                        ),
                ],
            fitting.Cancellation
        );
        var weights = Solve(covariance, gap);
        Weights =
        [
            .. weights.Select(weight => (float)weight),
            (float)(Math.Log((double)adhd.Length / controls.Length) - TensorPrimitives.Dot<double>(weights, middle)),
        ];
    }

    /// <summary>Cholesky's method on the lower triangle, in place. With thousands of features it needs the vector unit.</summary>
    private static double[] Solve(double[][] lower, double[] right)
    {
        var solution = right.ToArray();
        for (var row = 0; row < lower.Length; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var rest =
                    lower[row][column]
                    - TensorPrimitives.Dot<double>(lower[row].AsSpan(0, column), lower[column].AsSpan(0, column));
                lower[row][column] = column < row ? rest / lower[column][column] : Math.Sqrt(rest);
            }

            solution[row] =
                (solution[row] - TensorPrimitives.Dot<double>(lower[row].AsSpan(0, row), solution.AsSpan(0, row)))
                / lower[row][row];
        }

        for (var row = lower.Length - 1; row >= 0; row--)
        {
            solution[row] /= lower[row][row];
            TensorPrimitives.MultiplyAdd<double>(
                lower[row].AsSpan(0, row),
                -solution[row],
                solution.AsSpan(0, row),
                solution.AsSpan(0, row)
            );
        }

        return solution;
    }
}
