using System.Numerics.Tensors;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;
using MathNet.Numerics;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Naive Bayes with a Gaussian kernel density for each feature and class, of Scott's width sd · n^(-1/5).</summary>
internal sealed class KernelNaiveBayes : IClassifier
{
    /// <summary>The narrowest kernel, for a feature that is constant within a class. Features have unit deviation.</summary>
    private const float LeastWidth = 1e-3f;

    /// <summary>Features by examples, for controls and for ADHD.</summary>
    private Rows[] _classes = [];

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting) =>
        _classes = [
            training.Rows.Take(training.IndexesOf(false)).Transposed(),
            training.Rows.Take(training.IndexesOf(true)).Transposed(),
        ];

    public float[] Probabilities(Rows rows, CancellationToken cancellation)
    {
        var widths = Array.ConvertAll(_classes, own =>
            own.Map(
                feature =>
                    Math.Max(
                        LeastWidth,
                        TensorPrimitives.StdDev<float>(own[feature])
                            * Math.Sqrt(own.Width / Math.Max(1.0, own.Width - 1))
                            * Math.Pow(own.Width, -0.2)
                    ),
                cancellation
            )
        );
        return rows.Map(
            row =>
                SpecialFunctions.Logistic(
                    LogJoint(rows[row], _classes[1], widths[1]) - LogJoint(rows[row], _classes[0], widths[0])
                ),
            cancellation
        );
    }

    public void Save(ArrayPack pack)
    {
        _classes[0].Save(pack, "bayes.control");
        _classes[1].Save(pack, "bayes.adhd");
    }

    public void Load(ArrayFile saved) => _classes = [Rows.Load(saved, "bayes.control"), Rows.Load(saved, "bayes.adhd")];

    /// <summary>The nearest kernel is factored out of each sum, which would otherwise underflow far from the data.</summary>
    private static double LogJoint(ReadOnlySpan<float> row, Rows own, float[] widths)
    {
        var (terms, total) = (new float[own.Width], Math.Log(own.Width));
        for (var feature = 0; feature < row.Length; feature++)
        {
            TensorPrimitives.Subtract(own[feature], row[feature], terms);
            TensorPrimitives.Multiply(terms, terms, terms);
            var (nearest, scale) = (TensorPrimitives.Min<float>(terms), -0.5f / (widths[feature] * widths[feature]));
            TensorPrimitives.Subtract(terms, nearest, terms);
            TensorPrimitives.Multiply(terms, scale, terms);
            TensorPrimitives.Max(terms, -80f, terms);
            TensorPrimitives.Exp(terms, terms);
            total +=
                (double)nearest * scale + Math.Log(TensorPrimitives.Sum<float>(terms) / (own.Width * widths[feature]));
        }

        return total;
    }
}
