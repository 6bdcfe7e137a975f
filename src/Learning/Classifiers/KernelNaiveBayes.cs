using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Naive Bayes with a Gaussian kernel density for each feature and class.</summary>
internal sealed class KernelNaiveBayes : IClassifier
{
    /// <summary>The kernel of a feature that is constant within a class. Features have unit deviation.</summary>
    private const float MinBandwidth = 1e-3f;

    /// <summary>Below this an exponential adds nothing, and is slow to compute.</summary>
    private const float MinExponent = -80f;

    // Each class's training examples, as features by examples.
    private Rows _controls = null!;
    private Rows _adhd = null!;

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        _controls = training.Rows.Take(training.IndexesOf(isAdhd: false)).Transposed();
        _adhd = training.Rows.Take(training.IndexesOf(isAdhd: true)).Transposed();
    }

    public float[] Probabilities(Rows rows, CancellationToken cancellation)
    {
        var controlBandwidths = _controls.Map(feature => Bandwidth(_controls[feature]), cancellation);
        var adhdBandwidths = _adhd.Map(feature => Bandwidth(_adhd[feature]), cancellation);

        double LogOdds(int row) =>
            LogJoint(rows[row], _adhd, adhdBandwidths) - LogJoint(rows[row], _controls, controlBandwidths);

        return rows.Map(row => SpecialFunctions.Logistic(LogOdds(row)), cancellation);
    }

    public void Save(ArrayPack pack)
    {
        _controls.Save(pack, "bayes.control");
        _adhd.Save(pack, "bayes.adhd");
    }

    public void Load(ArrayFile saved)
    {
        _controls = Rows.Load(saved, "bayes.control");
        _adhd = Rows.Load(saved, "bayes.adhd");
    }

    /// <summary>Scott's rule: the sample's standard deviation x n^(-1/5).</summary>
    private static double Bandwidth(ReadOnlySpan<float> values)
    {
        var count = values.Length;
        var deviation = TensorPrimitives.StdDev(values) * Math.Sqrt(count / Math.Max(1.0, count - 1));
        return Math.Max(MinBandwidth, deviation * Math.Pow(count, -0.2));
    }

    /// <summary>The logarithm of a class's prior times its density at a row, less a constant.</summary>
    private static double LogJoint(ReadOnlySpan<float> row, Rows columns, float[] bandwidths)
    {
        var examples = columns.Width;
        var terms = new float[examples];
        var total = Math.Log(examples);
        for (var feature = 0; feature < row.Length; feature++)
        {
            TensorPrimitives.Subtract(columns[feature], row[feature], terms);
            TensorPrimitives.Multiply(terms, terms, terms);

            // The nearest kernel is factored out of the sum, which would otherwise underflow far from the data.
            var nearest = TensorPrimitives.Min<float>(terms);
            var scale = -0.5f / (bandwidths[feature] * bandwidths[feature]);
            TensorPrimitives.Subtract(terms, nearest, terms);
            TensorPrimitives.Multiply(terms, scale, terms);
            TensorPrimitives.Max(terms, MinExponent, terms);
            TensorPrimitives.Exp(terms, terms);
            var relativeDensity = TensorPrimitives.Sum<float>(terms) / (examples * bandwidths[feature]);
            total += (double)nearest * scale + Math.Log(relativeDensity);
        }

        return total;
    }
}
