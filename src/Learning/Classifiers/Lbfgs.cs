using System.Numerics.Tensors;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Minimises a smooth function by limited-memory BFGS (Nocedal, 1980), with a backtracking search.</summary>
internal static class Lbfgs
{
    private const int MaxSteps = 500;
    private const int RememberedSteps = 10;
    private const double GradientTolerance = 1e-5;
    private const double MinStepLength = 1e-4;

    /// <summary>Armijo's condition: a step must gain this share of what the slope promises.</summary>
    private const double SufficientDecrease = 1e-4;

    public static double[] Minimise(Func<double[], Objective> evaluate, double[] start, CancellationToken cancellation)
    {
        var history = new List<PastStep>();
        var point = start;
        var here = evaluate(point);
        for (var step = 0; step < MaxSteps && IsSteep(here.Gradient); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var direction = Direction(here.Gradient, history);
            var slope = Dot(here.Gradient, direction);
            var length = step == 0 ? 1 / TensorPrimitives.Norm<double>(here.Gradient) : 1;
            var next = AddScaled(point, direction, length);
            var there = evaluate(next);
            while (there.Value > here.Value + SufficientDecrease * length * slope && length > MinStepLength)
            {
                length /= 2;
                next = AddScaled(point, direction, length);
                there = evaluate(next);
            }

            if (there.Value >= here.Value)
                break;

            Remember(history, new PastStep(Subtract(next, point), Subtract(there.Gradient, here.Gradient)));
            point = next;
            here = there;
        }

        return point;
    }

    private static bool IsSteep(double[] gradient) =>
        Math.Abs(TensorPrimitives.MaxMagnitude<double>(gradient)) > GradientTolerance;

    /// <summary>A step without positive curvature is not kept, since it could turn a later direction uphill.</summary>
    private static void Remember(List<PastStep> history, PastStep step)
    {
        if (step.Curvature <= 0)
            return;
        history.Add(step);
        if (history.Count > RememberedSteps)
            history.RemoveAt(0);
    }

    /// <summary>The two-loop recursion: minus the gradient, times the history's inverse Hessian.</summary>
    private static double[] Direction(double[] gradient, List<PastStep> history)
    {
        var direction = Array.ConvertAll(gradient, value => -value);
        if (history.Count == 0)
            return direction;

        var alphas = new double[history.Count];
        for (var i = history.Count - 1; i >= 0; i--)
        {
            alphas[i] = Dot(history[i].Move, direction) / history[i].Curvature;
            direction = AddScaled(direction, history[i].GradientChange, -alphas[i]);
        }

        var latest = history[^1];
        var scale = latest.Curvature / Dot(latest.GradientChange, latest.GradientChange);
        TensorPrimitives.Multiply<double>(direction, scale, direction);

        for (var i = 0; i < history.Count; i++)
        {
            var beta = Dot(history[i].GradientChange, direction) / history[i].Curvature;
            direction = AddScaled(direction, history[i].Move, alphas[i] - beta);
        }

        return direction;
    }

    private static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);

    private static double[] Subtract(double[] a, double[] b) => AddScaled(a, b, -1);

    /// <summary>a + scale · b.</summary>
    private static double[] AddScaled(double[] a, double[] b, double scale)
    {
        var sum = new double[a.Length];
        TensorPrimitives.MultiplyAdd<double>(b, scale, a, sum);
        return sum;
    }

    /// <summary>The function's value and gradient at one point.</summary>
    public sealed record Objective(double Value, double[] Gradient);

    private sealed record PastStep(double[] Move, double[] GradientChange)
    {
        public double Curvature { get; } = Dot(Move, GradientChange);
    }
}
