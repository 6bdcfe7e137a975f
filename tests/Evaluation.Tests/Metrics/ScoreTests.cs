using System.Text.Json.Nodes;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests.Metrics;

public class ScoreTests
{
    private static readonly JsonNode Expected = Oracle.Load("scores");

    private static LabelledScore[] ScoredExamples(string name) =>
        [
            .. Expected["cases"]![name]!
                ["p"]
                .Doubles()
                .Select(
                    (probability, subject) =>
                        new LabelledScore(subject, (int)Expected["truth"]![subject]! == 1, probability)
                ),
        ];

    [Theory]
    [InlineData("plain")]
    [InlineData("tied")]
    [InlineData("collapsed")]
    public void Metrics_and_intervals_match_scikit_learn_and_scipy(string name)
    {
        var (expected, score) = (
            Expected["cases"]![name]!,
            Score.Of("", Score.Subjects, [ScoredExamples(name)], 4000, seed: 1)
        );
        (string, double?)[] metrics =
        [
            ("accuracy", score.Accuracy),
            ("auc", score.Auc),
            ("sensitivity", score.Sensitivity),
            ("specificity", score.Specificity),
            ("precision", score.Precision),
            ("f1", score.F1),
            ("balanced", score.BalancedAccuracy),
            ("brier", score.Brier),
        ];
        Assert.All(metrics, metric => Assert.Equal((double?)expected[metric.Item1] ?? -1, metric.Item2 ?? -1, 1e-8));
        Oracle.Close(expected["wilson"].Doubles(), [score.AccuracyInterval.Low, score.AccuracyInterval.High], 1e-8);
        Oracle.Close(
            expected["aucInterval"].Doubles(),
            [score.Bootstrap["auc"].Low, score.Bootstrap["auc"].High],
            0.02
        );
        Assert.Equal(name == "collapsed", score.Collapsed);
    }

    [Fact]
    public void Neither_repeats_nor_examples_narrow_an_interval()
    {
        var once = Score.AtBothLevels("", [ScoredExamples("plain")], 500, 1);
        var often = Score.AtBothLevels(
            "",
            [.. Enumerable.Repeat<LabelledScore[]>([.. ScoredExamples("plain"), .. ScoredExamples("plain")], 4)],
            500,
            1
        );
        Assert.Equal(60, often[0].N);
        Assert.Equal(once.Select(score => score.AccuracyInterval), often.Select(score => score.AccuracyInterval));
    }

    [Fact]
    public void The_paired_test_matches_scipy()
    {
        var first = ScoredExamples("plain");
        var independent = Grouping.Ungrouped(Enumerable.Range(0, first.Length));
        var comparison = Comparison.Of("a", "b", [first], [ScoredExamples("collapsed")], independent, new Study());
        Assert.Equal((double)Expected["mcnemar"]!, comparison.P!.Value, 1e-8);
    }
}
