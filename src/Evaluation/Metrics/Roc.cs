namespace AdhdEeg.Evaluation.Metrics;

/// <summary>The receiver operating characteristic. Tied scores count a half.</summary>
public sealed class Roc(IEnumerable<LabelledScore> scores)
{
    private readonly LabelledScore[] _highestFirst = [.. scores.OrderByDescending(score => score.Probability)];

    /// <summary>The scores of each stratum, highest first.</summary>
    private LabelledScore[][] Strata =>
        field ??= [.. _highestFirst.GroupBy(score => score.Stratum).Select(stratum => stratum.ToArray())];

    /// <summary>
    /// The share of pairs from the two classes that are in the right order, or null if there is no pair. With one
    /// stratum, that is the area under the curve.
    /// </summary>
    /// <param name="weights">How often each subject counts, in a resample.</param>
    public double? Area(int[]? weights = null)
    {
        var pairs = 0.0;
        var rightPairs = 0.0;
        foreach (var stratum in Strata)
        {
            var positives = 0.0;
            var negatives = 0.0;
            foreach (var step in Steps(stratum, weights))
            {
                rightPairs += step.Negatives * (positives + step.Positives / 2);
                positives += step.Positives;
                negatives += step.Negatives;
            }

            pairs += positives * negatives;
        }

        return pairs > 0 ? rightPairs / pairs : null;
    }

    /// <summary>The corners of the curve, from (0, 0) to (1, 1). It takes no notice of strata.</summary>
    /// <inheritdoc cref="Area" path="/param"/>
    public IReadOnlyList<(double FalsePositiveRate, double TruePositiveRate)> Curve(int[]? weights = null)
    {
        var steps = Steps(_highestFirst, weights).ToList();
        var positives = Math.Max(1, steps.Sum(step => step.Positives));
        var negatives = Math.Max(1, steps.Sum(step => step.Negatives));
        var falsePositiveRate = 0.0;
        var truePositiveRate = 0.0;
        List<(double, double)> corners = [(0, 0)];
        foreach (var step in steps)
        {
            falsePositiveRate += step.Negatives / negatives;
            truePositiveRate += step.Positives / positives;
            corners.Add((falsePositiveRate, truePositiveRate));
        }

        return corners;
    }

    /// <summary>How many of each class have each distinct probability, from the highest down.</summary>
    private static IEnumerable<(double Positives, double Negatives)> Steps(LabelledScore[] highestFirst, int[]? weights)
    {
        var positives = 0.0;
        var negatives = 0.0;
        for (var i = 0; i < highestFirst.Length; i++)
        {
            var score = highestFirst[i];
            var weight = weights?[score.Subject] ?? 1;
            if (score.IsAdhd)
                positives += weight;
            else
                negatives += weight;

            var tiesWithNext = i + 1 < highestFirst.Length && highestFirst[i + 1].Probability == score.Probability;
            if (tiesWithNext)
                continue;
            yield return (positives, negatives);
            positives = 0;
            negatives = 0;
        }
    }
}
