using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Reports.Document;
using AdhdEeg.Reports.Figures;

namespace AdhdEeg.Reports.Sections.Scores;

/// <summary>The subject-wise ROC curve, as the mean over repeats, with a band from resampling the subjects.</summary>
internal static class RocFigure
{
    /// <summary>The curves are averaged at this many even steps of the false positive rate.</summary>
    private const int Steps = 200;

    private const int MaxResamples = 500;

    /// <summary>A corner's rate is a sum of fractions, so it may overshoot a step by rounding.</summary>
    private const double RoundingSlack = 1e-9;

    public static Figure Build(ReportInput input)
    {
        var repeats = input.Summary.ScoredExamples;
        var byExample = repeats.Select(examples => new Roc(examples)).ToList();
        var bySubject = repeats.Select(examples => new Roc(LabelledScore.BySubject(examples))).ToList();

        var resamples = Math.Min(MaxResamples, input.Study.Evaluate.Bootstrap);
        var draws = input.Plan.Protocols.Grouping.Resamples(resamples, input.Study.Seed);
        var resampled = draws.Select(weights => MeanSensitivities(bySubject, weights)).ToList();
        var band = Enumerable
            .Range(0, Steps + 1)
            .Select(step => Interval.Percentile(resampled.Select(curve => (double?)curve[step]))!);

        var subjects = Line("Subjects", bySubject, new Pen(Palette.Navy, Width: 2)) with
        {
            Intervals = [new(0, 0), .. band],
        };
        var over = repeats.Count > 1 ? $"as the mean of {repeats.Count} repeats" : "pooled over the folds";
        return LineChart.Create(
            name: "roc",
            title: "ROC",
            caption: $"Subject-wise, {over}. "
                + "The band is a 95 % interval at each specificity, from resampling subjects.",
            x: Axis.ZeroToOne("1 − specificity"),
            y: Axis.ZeroToOne("Sensitivity"),
            [ScoreFigures.Diagonal, Line("Examples", byExample, new Pen(Palette.Grey, Width: 1.2)), subjects]
        );
    }

    private static Series Line(string name, List<Roc> repeats, Pen pen)
    {
        var points = MeanSensitivities(repeats, weights: null)
            .Select((sensitivity, step) => ((double)step / Steps, sensitivity));
        return new Series(name, [(0, 0), .. points], pen);
    }

    /// <summary>At each step, the highest sensitivity that a threshold reaches, as the mean over the repeats.</summary>
    private static double[] MeanSensitivities(List<Roc> repeats, int[]? weights)
    {
        var means = new double[Steps + 1];
        foreach (var corners in repeats.Select(repeat => repeat.Curve(weights)))
        {
            var corner = 0;
            for (var step = 0; step <= Steps; step++)
            {
                var rate = (double)step / Steps + RoundingSlack;
                while (corner + 1 < corners.Count && corners[corner + 1].FalsePositiveRate <= rate)
                    corner++;
                means[step] += Along(corners, corner, (double)step / Steps) / repeats.Count;
            }
        }

        return means;
    }

    /// <summary>The curve's height at a rate that lies after a corner. Tied scores make it slope there.</summary>
    private static double Along(
        IReadOnlyList<(double FalsePositiveRate, double TruePositiveRate)> corners,
        int corner,
        double rate
    )
    {
        var from = corners[corner];
        if (corner + 1 == corners.Count)
            return from.TruePositiveRate;
        var to = corners[corner + 1];
        var share = Math.Max(0, rate - from.FalsePositiveRate) / (to.FalsePositiveRate - from.FalsePositiveRate);
        return double.Lerp(from.TruePositiveRate, to.TruePositiveRate, share);
    }
}
