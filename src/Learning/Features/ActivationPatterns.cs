using System.Numerics.Tensors;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// What a linear model relies on (Haufe et al., 2014). A weight may be large only to cancel noise, so the pattern is
/// taken instead: each feature's covariance with the model's output.
/// </summary>
internal static class ActivationPatterns
{
    /// <summary>Features and scores are standardised, so each value is a correlation. A constant gives 0.</summary>
    /// <param name="scores">The model's weighted sum for each row.</param>
    public static float[] Of(Rows features, float[] scores)
    {
        var standardFeatures = Standardise(features);
        var standardScores = Standardise(new Rows(scores.Length, width: 1, scores)).Values;
        var pattern = new float[features.Width];
        for (var row = 0; row < features.Count; row++)
        {
            var share = standardScores[row] / features.Count;
            TensorPrimitives.MultiplyAdd<float>(standardFeatures[row], share, pattern, pattern);
        }

        return pattern;
    }

    private static Rows Standardise(Rows rows) => Scaler.Fit(rows).Apply(rows);
}
