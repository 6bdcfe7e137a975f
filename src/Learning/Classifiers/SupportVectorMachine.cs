using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>A support vector machine on P features, with the Gaussian kernel exp(-distance² / P) or the plain dot product.</summary>
internal sealed class SupportVectorMachine(double c, bool linear) : IClassifier
{
    private Rows _vectors = null!;

    /// <summary>Each support vector's signed weight, then the intercept, then the slope of the probability.</summary>
    private double[] _weights = [];

    public float Kernel(ReadOnlySpan<float> a, ReadOnlySpan<float> b) =>
        linear ? TensorPrimitives.Dot(a, b) : MathF.Exp(-MathF.Pow(TensorPrimitives.Distance(a, b), 2) / a.Length);

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        var solver = new SmoSolver(training, c, (a, b) => Kernel(training.Rows[a], training.Rows[b]));
        solver.Solve(fitting.Cancellation);
        int[] support = [.. Enumerable.Range(0, training.Rows.Count).Where(row => solver.SignedWeight(row) != 0)];
        _vectors = training.Rows.Take(support);
        _weights = [.. support.Select(solver.SignedWeight), solver.Intercept, Slope(solver.Margins)];
    }

    public float[] Decisions(Rows rows, CancellationToken cancellation) =>
        rows.Map(
            row =>
                _weights[^2]
                + Enumerable
                    .Range(0, _vectors.Count)
                    .Sum(vector => _weights[vector] * Kernel(rows[row], _vectors[vector])),
            cancellation
        );

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        [
            .. Decisions(rows, cancellation)
                .Select(decision => (float)SpecialFunctions.Logistic(_weights[^1] * decision)),
        ];

    public void Save(ArrayPack pack)
    {
        _vectors.Save(pack, "svm.vectors");
        pack.Put<double>("svm.weights", _weights);
    }

    public void Load(ArrayFile saved) =>
        (_vectors, _weights) = (Rows.Load(saved, "svm.vectors"), saved.ReadAll<double>("svm.weights"));

    /// <summary>Platt's sigmoid on the training margins, without an intercept, so that 0.5 is the machine's own boundary.</summary>
    private static double Slope(double[] margins)
    {
        var (target, low, high) = ((margins.Length / 2.0 + 1) / (margins.Length / 2.0 + 2), 0.1, 20.0);
        for (var halving = 0; halving < 40; halving++)
        {
            var slope = (low + high) / 2;
            (low, high) =
                margins.Sum(margin => margin * (target - SpecialFunctions.Logistic(slope * margin))) > 0
                    ? (slope, high)
                    : (low, slope);
        }

        return low;
    }
}
