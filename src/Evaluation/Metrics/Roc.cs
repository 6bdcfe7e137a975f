namespace AdhdEeg.Evaluation.Metrics;

/// <summary>The receiver operating characteristic. Tied scores count a half.</summary>
public sealed class Roc(IEnumerable<LabelledScore> outcomes)
{
    private readonly LabelledScore[] _falling = [.. outcomes.OrderByDescending(outcome => outcome.Probability)];

    /// <summary>The area under the curve, or null without both classes.</summary>
    /// <param name="weights">How often each subject counts, in a resample.</param>
    public double? Area(int[]? weights = null)
    {
        double positives = 0,
            negatives = 0,
            area = 0;
        foreach (var (tiedPositives, tiedNegatives) in Steps(weights))
        {
            area += tiedNegatives * (positives + tiedPositives / 2);
            (positives, negatives) = (positives + tiedPositives, negatives + tiedNegatives);
        }

        return positives * negatives > 0 ? area / (positives * negatives) : null;
    }

    /// <summary>The corners of the curve, from (0, 0) to (1, 1).</summary>
    public IReadOnlyList<(double FalsePositiveRate, double TruePositiveRate)> Curve()
    {
        var (positives, negatives) = (
            _falling.Count(outcome => outcome.IsAdhd),
            _falling.Count(outcome => !outcome.IsAdhd)
        );
        List<(double X, double Y)> points = [(0, 0)];
        foreach (var step in Steps(null))
            points.Add(
                (
                    points[^1].X + step.Negatives / Math.Max(1, negatives),
                    points[^1].Y + step.Positives / Math.Max(1, positives)
                )
            );
        return points;
    }

    private IEnumerable<(double Positives, double Negatives)> Steps(int[]? weights)
    {
        double positives = 0,
            negatives = 0;
        for (var i = 0; i < _falling.Length; i++)
        {
            if (_falling[i].IsAdhd)
                positives += weights?[_falling[i].Subject] ?? 1;
            else
                negatives += weights?[_falling[i].Subject] ?? 1;
            if (i + 1 < _falling.Length && _falling[i + 1].Probability == _falling[i].Probability)
                continue;
            yield return (positives, negatives);
            (positives, negatives) = (0, 0);
        }
    }
}
