using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Features;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Tests.Features;

public class ActivationPatternsTests
{
    /// <summary>
    /// The example of Haufe et al.: the second feature holds only the noise that the first one has too.
    /// </summary>
    [Fact]
    public void A_feature_that_only_cancels_noise_has_a_large_weight_and_no_pattern()
    {
        var random = new SeededRandom(1);
        var isAdhd = Enumerable.Range(0, 2000).Select(row => row % 2 == 0).ToArray();
        var rows = Rows.FromArrays(Array.ConvertAll(isAdhd, Draw));
        var classifier = new LinearDiscriminant();
        classifier.Fit(new(rows, isAdhd), new(rows, isAdhd), new Fitting(1, CancellationToken.None));

        var pattern = ActivationPatterns.Of(rows, classifier.LinearScores(rows, CancellationToken.None));

        Assert.Equal(-1, classifier.Weights[1] / classifier.Weights[0], 0.05);
        Assert.Equal(Math.Sqrt(0.5), pattern[0], 0.05);
        Assert.Equal(0, pattern[1], 0.05);
        Assert.Equal(0, pattern[2]);

        float[] Draw(bool adhd)
        {
            var noise = random.NextGaussian();
            var signal = (adhd ? 1 : -1) + random.NextGaussian(0, 0.1);
            return [(float)(signal + noise), (float)noise, 7];
        }
    }
}
