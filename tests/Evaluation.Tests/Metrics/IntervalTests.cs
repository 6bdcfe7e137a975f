using AdhdEeg.Evaluation.Metrics;

namespace AdhdEeg.Evaluation.Tests.Metrics;

public class IntervalTests
{
    [Fact]
    public void A_perfect_score_on_few_subjects_has_wide_intervals()
    {
        var subjects = Enumerable.Range(0, 8).Select(at => new LabelledScore(at, IsAdhd: at < 3, at < 3 ? 0.9 : 0.1));

        var score = Score.Of(
            "",
            Score.Subjects,
            [
                [.. subjects],
            ],
            resamples: 200,
            seed: 1
        );

        // Wilson's lower end for n of n is n / (n + z²).
        Assert.Equal(3 / (3 + 3.8415), score.SensitivityInterval!.Low, 1e-4);
        Assert.Equal(5 / (5 + 3.8415), score.SpecificityInterval!.Low, 1e-4);
        Assert.InRange(score.AucInterval!.Low, 0.5, 0.6);
        Assert.Equal(1, score.AucInterval.High);
    }

    [Fact]
    public void Newcombes_interval_of_one_pair_is_Wilsons_of_one_subject()
    {
        var interval = Interval.Newcombe(auc: 1, positives: 1, negatives: 1);

        Assert.Equal(Interval.Wilson(share: 1, count: 1).Low, interval.Low, 2e-4);
    }

    [Fact]
    public void A_correlation_of_nothing_has_a_symmetric_interval()
    {
        var interval = Interval.OfSpearman(rho: 0, count: 103);

        Assert.Equal(Math.Tanh(0.196), interval.High, 1e-4);
        Assert.Equal(-interval.High, interval.Low);
    }

    [Fact]
    public void An_AUC_with_strata_counts_only_pairs_from_one()
    {
        // Within the first stratum the one pair is right, and within the second both are wrong.
        LabelledScore[] scores =
        [
            new(0, IsAdhd: true, 0.2),
            new(1, IsAdhd: false, 0.1),
            new(2, IsAdhd: true, 0.7) { Stratum = 1 },
            new(3, IsAdhd: true, 0.8) { Stratum = 1 },
            new(4, IsAdhd: false, 0.9) { Stratum = 1 },
        ];

        Assert.Equal(1 / 3.0, new Roc(scores).Area());
        Assert.Equal(0.5, new Roc(scores.Select(score => score with { Stratum = 0 })).Area());
        Assert.Null(new Roc(scores.Select(score => score with { Stratum = score.IsAdhd ? 1 : 0 })).Area());
    }
}
