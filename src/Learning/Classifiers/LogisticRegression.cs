using System.Numerics.Tensors;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>L2 logistic regression with balanced classes. It minimises C Σ weight · loss + |w|² / 2 by L-BFGS, as scikit-learn does.</summary>
internal sealed class LogisticRegression(double c) : LinearClassifier
{
    private const int MaxSteps = 500,
        Memory = 10;
    private const double Tolerance = 1e-5;

    public override void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var history = new List<(double[] Step, double[] Change)>();
        var point = new double[training.Rows.Width + 1];
        var (loss, gradient) = Evaluate(training, point);
        for (
            var step = 0;
            step < MaxSteps && Math.Abs(TensorPrimitives.MaxMagnitude<double>(gradient)) > Tolerance;
            step++
        )
        {
            fitting.Cancellation.ThrowIfCancellationRequested();
            var direction = Direction(gradient, history);
            var (length, slope) = (
                step == 0 ? 1 / TensorPrimitives.Norm<double>(gradient) : 1,
                TensorPrimitives.Dot<double>(gradient, direction)
            );
            var next = Along(point, direction, length);
            var trial = Evaluate(training, next);
            while (trial.Loss > loss + 1e-4 * length * slope && length > 1e-4)
                trial = Evaluate(training, next = Along(point, direction, length /= 2));
            if (trial.Loss >= loss)
                break;

            history.Add((Along(next, point, -1), Along(trial.Gradient, gradient, -1)));
            if (TensorPrimitives.Dot<double>(history[^1].Step, history[^1].Change) <= 0)
                history.RemoveAt(history.Count - 1);
            if (history.Count > Memory)
                history.RemoveAt(0);
            (point, loss, gradient) = (next, trial.Loss, trial.Gradient);
        }

        Weights = Array.ConvertAll(point, value => (float)value);
    }

    private static double[] Along(double[] from, double[] direction, double length)
    {
        var to = new double[from.Length];
        TensorPrimitives.MultiplyAdd<double>(direction, length, from, to);
        return to;
    }

    /// <summary>The two-loop recursion (Nocedal, 1980).</summary>
    private static double[] Direction(double[] gradient, List<(double[] Step, double[] Change)> history)
    {
        static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);
        var (direction, shares) = (Array.ConvertAll(gradient, value => -value), new double[history.Count]);
        for (var i = history.Count - 1; i >= 0; i--)
            direction = Along(
                direction,
                history[i].Change,
                -(shares[i] = Dot(history[i].Step, direction) / Dot(history[i].Step, history[i].Change))
            );
        if (history is [.., var (step, change)])
            TensorPrimitives.Multiply<double>(direction, Dot(step, change) / Dot(change, change), direction);
        for (var i = 0; i < history.Count; i++)
            direction = Along(
                direction,
                history[i].Step,
                shares[i] - Dot(history[i].Change, direction) / Dot(history[i].Step, history[i].Change)
            );
        return direction;
    }

    /// <summary>The objective over C times the number of examples, and its gradient. The intercept is not penalised.</summary>
    private (double Loss, double[] Gradient) Evaluate(LabelledRows training, double[] point)
    {
        var (rows, positives, penalty) = (
            training.Rows,
            training.IsAdhd.Count(adhd => adhd),
            1 / (c * training.Rows.Count)
        );
        var (weights, sums, loss) = (Array.ConvertAll(point, value => (float)value), new float[point.Length], 0.0);
        for (var row = 0; row < rows.Count; row++)
        {
            var (sign, share) = training.IsAdhd[row] ? (1, 0.5 / positives) : (-1, 0.5 / (rows.Count - positives));
            var margin = sign * Logit(weights, rows[row]);
            loss += share * (Math.Max(0, -margin) + Math.Log(1 + Math.Exp(-Math.Abs(margin))));
            var pull = (float)(-sign * share * SpecialFunctions.Logistic(-margin));
            TensorPrimitives.MultiplyAdd<float>(rows[row], pull, sums.AsSpan(..^1), sums.AsSpan(..^1));
            sums[^1] += pull;
        }

        return (
            loss + penalty / 2 * TensorPrimitives.SumOfSquares<double>(point.AsSpan(..^1)),
            [.. sums.Select((sum, i) => sum + (i < rows.Width ? penalty * point[i] : 0))]
        );
    }
}
