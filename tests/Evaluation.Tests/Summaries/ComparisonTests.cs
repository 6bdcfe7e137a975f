using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Tests.Summaries;

public class ComparisonTests
{
    private const int Subjects = 40;

    [Fact]
    public void Differences_are_the_second_run_less_the_first()
    {
        using var wrong = new MadeRun([], isRight: _ => false);
        using var right = new MadeRun([], isRight: _ => true);

        var comparison = Comparison.Between(new RunSummary(wrong.Results), new RunSummary(right.Results));

        Assert.Equal(12, comparison.Subjects);
        Assert.Equal(1, comparison.AccuracyDifference);
        Assert.Equal(1, comparison.AucDifference);
        Assert.Equal(new Interval(1, 1), comparison.AucInterval);
        Assert.Equal(2 * Math.Pow(0.5, 12), comparison.P!.Value, 1e-12);
    }

    [Fact]
    public void Shared_scores_are_the_runs_own_over_any_numbers_of_repeats()
    {
        var random = new SeededRandom(1);
        var first = NoisyRepeats(3, separation: 0.25, random);
        var second = NoisyRepeats(5, separation: 0.1, random);

        var paired = new PairedScores(first, second, Grouping.Ungrouped(Enumerable.Range(0, Subjects)));

        AssertScoreOf(first, paired.FirstScore);
        AssertScoreOf(second, paired.SecondScore);
    }

    [Fact]
    public void A_family_counts_once_in_the_sign_test()
    {
        var subjects = Enumerable.Range(0, 12).ToList();
        LabelledScore[] wrong = [.. subjects.Select(subject => new LabelledScore(subject, IsAdhd: true, 0.1))];
        LabelledScore[] right = [.. subjects.Select(subject => new LabelledScore(subject, IsAdhd: true, 0.9))];
        var sixFamilies = new Grouping(subjects.Select(subject => (subject, $"{subject / 2}")));

        Assert.Equal(2 * Math.Pow(0.5, 6), new PairedScores([wrong], [right], sixFamilies).SignTest(), 1e-12);
    }

    private static void AssertScoreOf(List<LabelledScore[]> repeats, SharedScore actual)
    {
        var expected = Score.Of("", Score.Subjects, repeats, resamples: 1, seed: 1);
        Assert.Equal(expected.Accuracy, actual.Accuracy, 1e-12);
        Assert.Equal(expected.Auc, actual.Auc);
    }

    private static List<LabelledScore[]> NoisyRepeats(int count, double separation, SeededRandom random)
    {
        LabelledScore Noisy(int subject)
        {
            var isAdhd = subject < Subjects / 2;
            return new LabelledScore(subject, isAdhd, random.NextDouble() + (isAdhd ? separation : -separation));
        }

        var repeats = new List<LabelledScore[]>();
        while (repeats.Count < count)
            repeats.Add([.. Enumerable.Range(0, Subjects).Select(Noisy)]);
        return repeats;
    }
}
