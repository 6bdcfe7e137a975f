using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>A classifier whose log odds are a weighted sum of the features.</summary>
internal abstract class LinearClassifier : IClassifier
{
    /// <summary>One weight for each feature, and then the intercept.</summary>
    public float[] Weights { get; protected set; } = [];

    public abstract void Fit(LabelledRows training, LabelledRows validation, Fitting fitting);

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        rows.Map(row => SpecialFunctions.Logistic(Logit(Weights, rows[row])), cancellation);

    public float[] LinearScores(Rows rows, CancellationToken cancellation) =>
        rows.Map(row => Logit(Weights, rows[row]), cancellation);

    public void Save(ArrayPack pack) => pack.Put<float>("linear.weights", Weights);

    public void Load(ArrayFile saved) => Weights = saved.ReadAll<float>("linear.weights");

    public static double Logit(ReadOnlySpan<float> weights, ReadOnlySpan<float> row) =>
        TensorPrimitives.Dot(weights[..^1], row) + weights[^1];
}
