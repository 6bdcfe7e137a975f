using System.Text.Json.Nodes;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;

namespace AdhdEeg.Evaluation.Tests.Metrics;

public class ScoreTests
{
    private const double Tolerance = 1e-8;

    /// <summary>SciPy draws other resamples, so its intervals are only close.</summary>
    private const double BootstrapTolerance = 0.02;

    private static readonly JsonNode Expected = Oracle.Load("scores");

    [Theory]
    [InlineData("plain")]
    [InlineData("tied")]
    [InlineData("collapsed")]
    public void Metrics_and_intervals_match_scikit_learn_and_scipy(string name)
    {
        var expected = Expected["cases"]![name]!;

        var score = Score.Of("", Score.Subjects, [Case(name)], resamples: 4000, seed: 1);

        AssertMetric(expected["accuracy"], score.Accuracy);
        AssertMetric(expected["auc"], score.Auc);
        AssertMetric(expected["sensitivity"], score.Sensitivity);
        AssertMetric(expected["specificity"], score.Specificity);
        AssertMetric(expected["precision"], score.Precision);
        AssertMetric(expected["f1"], score.F1);
        AssertMetric(expected["balanced"], score.BalancedAccuracy);
        AssertMetric(expected["brier"], score.Brier);
        AssertInterval(expected["wilson"], score.AccuracyInterval, Tolerance);
        AssertInterval(expected["aucInterval"], score.Bootstrap["auc"], BootstrapTolerance);
        Assert.Equal(name == "collapsed", score.Collapsed);
    }

    [Fact]
    public void Neither_repeats_nor_examples_narrow_an_interval()
    {
        var subjects = Case("plain");
        LabelledScore[] doubled = [.. subjects, .. subjects];

        var once = Score.AtBothLevels("", [subjects], resamples: 500, seed: 1);
        var often = Score.AtBothLevels("", [doubled, doubled, doubled, doubled], resamples: 500, seed: 1);

        Assert.Equal([60, 120], often.Select(score => score.N));
        Assert.Equal(once.Select(score => score.AccuracyInterval), often.Select(score => score.AccuracyInterval));
    }

    [Fact]
    public void A_subjects_score_is_the_mean_of_its_examples_that_have_an_answer()
    {
        var example = new LabelledScore(Subject: 0, IsAdhd: true, Probability: 0.5);
        LabelledScore[] examples =
        [
            example with
            {
                Unanswered = true,
            },
            example with
            {
                Probability = 1,
            },
            example with
            {
                Probability = 0.75,
            },
        ];

        Assert.Equal([example with { Probability = 0.875 }], LabelledScore.BySubject(examples));
    }

    [Fact]
    public void Tied_classes_make_one_diagonal_step_of_the_curve()
    {
        var roc = new Roc([new(0, true, 0.9), new(1, true, 0.6), new(2, false, 0.6), new(3, false, 0.1)]);

        Assert.Equal([(0, 0), (0, 0.5), (0.5, 1), (1, 1)], roc.Curve());
    }

    [Fact]
    public void The_paired_test_matches_scipy()
    {
        var first = Case("plain");
        var independent = Grouping.Ungrouped(Enumerable.Range(0, first.Length));

        var paired = new PairedScores([first], [Case("collapsed")], independent);

        AssertMetric(Expected["mcnemar"], paired.SignTest());
    }

    /// <summary>The subjects of one of the fixture's cases.</summary>
    private static LabelledScore[] Case(string name)
    {
        var truth = Expected["truth"].Doubles();
        var probabilities = Expected["cases"]![name]!["p"].Doubles();
        return [.. truth.Select((isAdhd, subject) => new LabelledScore(subject, isAdhd == 1, probabilities[subject]))];
    }

    private static void AssertMetric(JsonNode? expected, double? actual)
    {
        if (expected is null)
            Assert.Null(actual);
        else
            Assert.Equal((double)expected, Assert.NotNull(actual), Tolerance);
    }

    private static void AssertInterval(JsonNode? expected, Interval actual, double tolerance) =>
        Oracle.Close(expected.Doubles(), [actual.Low, actual.High], tolerance);
}
