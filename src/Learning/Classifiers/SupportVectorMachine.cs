using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>
/// A support vector machine on P features, with the Gaussian kernel exp(-distance² / P) or the plain dot product.
/// </summary>
internal sealed class SupportVectorMachine(double c, bool linear) : IClassifier
{
    private const double MinSlope = 0.1;
    private const double MaxSlope = 20;
    private const int Bisections = 40;

    private Rows _supportVectors = null!;
    private double[] _signedWeights = [];
    private double _intercept;

    /// <summary>Turns a decision value into log odds.</summary>
    private double _slope;

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var solver = new SmoSolver(training, c, (a, b) => Kernel(training.Rows[a], training.Rows[b]));
        solver.Solve(fitting.Cancellation);

        var support = Enumerable.Range(0, training.Rows.Count).Where(row => solver.SignedWeight(row) != 0).ToArray();
        _supportVectors = training.Rows.Take(support);
        _signedWeights = Array.ConvertAll(support, solver.SignedWeight);
        _intercept = solver.Intercept;
        _slope = FitSlope(solver.Margins());
    }

    /// <summary>Each row's decision value, which is positive on ADHD's side of the boundary.</summary>
    public float[] Decisions(Rows rows, CancellationToken cancellation) =>
        rows.Map(row => Decision(rows[row]), cancellation);

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        Array.ConvertAll(Decisions(rows, cancellation), value => (float)SpecialFunctions.Logistic(_slope * value));

    public float[]? LinearScores(Rows rows, CancellationToken cancellation) =>
        linear ? Decisions(rows, cancellation) : null;

    public void Save(ArrayPack pack)
    {
        _supportVectors.Save(pack, "svm.vectors");
        pack.Put<double>("svm.weights", [.. _signedWeights, _intercept, _slope]);
    }

    public void Load(ArrayFile saved)
    {
        _supportVectors = Rows.Load(saved, "svm.vectors");
        var stored = saved.ReadAll<double>("svm.weights");
        _signedWeights = stored[..^2];
        _intercept = stored[^2];
        _slope = stored[^1];
    }

    /// <summary>
    /// Platt's sigmoid on the training margins, found by bisection. It has no intercept, so that a probability of a
    /// half is the machine's own boundary.
    /// </summary>
    private static double FitSlope(double[] margins)
    {
        var perClass = margins.Length / 2.0;
        var target = (perClass + 1) / (perClass + 2);
        var low = MinSlope;
        var high = MaxSlope;
        for (var bisection = 0; bisection < Bisections; bisection++)
        {
            var slope = (low + high) / 2;
            var derivative = margins.Sum(margin => margin * (target - SpecialFunctions.Logistic(slope * margin)));
            if (derivative > 0)
                low = slope;
            else
                high = slope;
        }

        return low;
    }

    private float Kernel(ReadOnlySpan<float> a, ReadOnlySpan<float> b) =>
        linear ? TensorPrimitives.Dot(a, b) : MathF.Exp(-MathF.Pow(TensorPrimitives.Distance(a, b), 2) / a.Length);

    private double Decision(ReadOnlySpan<float> row)
    {
        var sum = 0.0;
        for (var vector = 0; vector < _supportVectors.Count; vector++)
            sum += _signedWeights[vector] * Kernel(row, _supportVectors[vector]);
        return _intercept + sum;
    }
}
