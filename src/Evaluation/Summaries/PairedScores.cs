using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using MathNet.Numerics.Distributions;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>The paired statistics of two runs that scored the same subjects.</summary>
/// <param name="first">The first run's repeats, each with one score for each of the subjects 0 to n - 1.</param>
/// <param name="second">The same of the second run, which may have another number of repeats.</param>
internal sealed class PairedScores(List<LabelledScore[]> first, List<LabelledScore[]> second, Grouping grouping)
{
    /// <summary>Shares that differ by less than this differ only by rounding.</summary>
    private const double TieTolerance = 1e-9;

    private readonly List<Roc> _firstCurves = first.ConvertAll(repeat => new Roc(repeat));
    private readonly List<Roc> _secondCurves = second.ConvertAll(repeat => new Roc(repeat));

    public SharedScore FirstScore => new(Accuracy(first), Auc(_firstCurves));

    public SharedScore SecondScore => new(Accuracy(second), Auc(_secondCurves));

    /// <summary>
    /// The p of an exact sign test, on the subjects or families that one run has right more often. Without repeats,
    /// that is McNemar's test.
    /// </summary>
    public double SignTest()
    {
        double Gain(int subject) => ShareRight(second, subject) - ShareRight(first, subject);

        var gains = grouping.Independent.Select(group => group.Sum(Gain)).ToList();
        var better = gains.Count(gain => gain > TieTolerance);
        var worse = gains.Count(gain => gain < -TieTolerance);
        var oneSided = Binomial.CDF(0.5, better + worse, Math.Min(better, worse));
        return Math.Min(1, 2 * oneSided);
    }

    /// <summary>The interval of the second AUC less the first. A resample draws the same subjects for both.</summary>
    public Interval? AucDifferenceInterval(int resamples, long seed)
    {
        double? Difference(int[] weights) => Auc(_secondCurves, weights) - Auc(_firstCurves, weights);

        return Interval.Percentile(grouping.Resamples(resamples, seed).Select(Difference));
    }

    private static double ShareRight(List<LabelledScore[]> repeats, int subject) =>
        repeats.Average(repeat => repeat[subject].IsRight ? 1.0 : 0);

    private static double Accuracy(List<LabelledScore[]> repeats) =>
        Enumerable.Range(0, repeats[0].Length).Average(subject => ShareRight(repeats, subject));

    private static double? Auc(List<Roc> curves, int[]? weights = null) => curves.Average(curve => curve.Area(weights));
}
