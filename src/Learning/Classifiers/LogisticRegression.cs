using System.Numerics.Tensors;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>
/// L2 logistic regression with balanced classes. It minimises C Σ weight · loss + |w|² / 2, as scikit-learn does.
/// </summary>
/// <param name="c">The inverse strength of the penalty.</param>
internal sealed class LogisticRegression(double c) : LinearClassifier
{
    public override void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var start = new double[training.Rows.Width + 1];
        var best = Lbfgs.Minimise(point => Evaluate(training, point), start, fitting.Cancellation);
        Weights = Array.ConvertAll(best, value => (float)value);
    }

    /// <summary>The objective over C times the number of examples. The intercept is not penalised.</summary>
    private Lbfgs.Objective Evaluate(LabelledRows training, double[] point)
    {
        var rows = training.Rows;
        var adhd = training.IsAdhd.AsSpan().Count(true);
        var weights = Array.ConvertAll(point, value => (float)value);
        var loss = 0.0;
        var lossGradient = new float[point.Length];
        var byFeature = lossGradient.AsSpan(..^1);
        for (var row = 0; row < rows.Count; row++)
        {
            var sign = training.IsAdhd[row] ? 1 : -1;
            var share = 0.5 / (training.IsAdhd[row] ? adhd : rows.Count - adhd);
            var margin = sign * Logit(weights, rows[row]);
            loss += share * LogLoss.FromMargin(margin);

            var byLogit = (float)(-sign * share * SpecialFunctions.Logistic(-margin));
            TensorPrimitives.MultiplyAdd<float>(rows[row], byLogit, byFeature, byFeature);
            lossGradient[^1] += byLogit;
        }

        var penalty = 1 / (c * rows.Count);
        var gradient = new double[point.Length];
        for (var feature = 0; feature < rows.Width; feature++)
            gradient[feature] = lossGradient[feature] + penalty * point[feature];
        gradient[^1] = lossGradient[^1];
        var squaredNorm = TensorPrimitives.SumOfSquares<double>(point.AsSpan(..^1));
        return new Lbfgs.Objective(loss + penalty / 2 * squaredNorm, gradient);
    }
}
