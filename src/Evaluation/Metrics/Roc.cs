namespace AdhdEeg.Evaluation.Metrics;

/// <summary>The receiver operating characteristic. Tied scores count a half.</summary>
public sealed class Roc(IEnumerable<LabelledScore> scores)
{
    private readonly LabelledScore[] _highestFirst = [.. scores.OrderByDescending(score => score.Probability)];

    /// <summary>The area under the curve, or null without both classes.</summary>
    /// <param name="weights">How often each subject counts, in a resample.</param>
    public double? Area(int[]? weights = null)
    {
        var positives = 0.0;
        var negatives = 0.0;
        var area = 0.0;
        foreach (var step in Steps(weights))
        {
            area += step.Negatives * (positives + step.Positives / 2);
            positives += step.Positives;
            negatives += step.Negatives;
        }

        var pairs = positives * negatives;
        return pairs > 0 ? area / pairs : null;
    }

    /// <summary>The corners of the curve, from (0, 0) to (1, 1).</summary>
    public IReadOnlyList<(double FalsePositiveRate, double TruePositiveRate)> Curve()
    {
        var positives = Math.Max(1, _highestFirst.Count(score => score.IsAdhd));
        var negatives = Math.Max(1, _highestFirst.Count(score => !score.IsAdhd));
        var falsePositiveRate = 0.0;
        var truePositiveRate = 0.0;
        List<(double, double)> corners = [(0, 0)];
        foreach (var step in Steps(weights: null))
        {
            falsePositiveRate += step.Negatives / negatives;
            truePositiveRate += step.Positives / positives;
            corners.Add((falsePositiveRate, truePositiveRate));
        }

        return corners;
    }

    /// <summary>How many of each class have each distinct probability, from the highest down.</summary>
    private IEnumerable<(double Positives, double Negatives)> Steps(int[]? weights)
    {
        var positives = 0.0;
        var negatives = 0.0;
        for (var i = 0; i < _highestFirst.Length; i++)
        {
            var score = _highestFirst[i];
            var weight = weights?[score.Subject] ?? 1;
            if (score.IsAdhd)
                positives += weight;
            else
                negatives += weight;

            var tiesWithNext = i + 1 < _highestFirst.Length && _highestFirst[i + 1].Probability == score.Probability;
            if (tiesWithNext)
                continue;
            yield return (positives, negatives);
            positives = 0;
            negatives = 0;
        }
    }
}
