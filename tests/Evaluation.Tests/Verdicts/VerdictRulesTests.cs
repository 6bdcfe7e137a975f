using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Verdicts;

namespace AdhdEeg.Evaluation.Tests.Verdicts;

public class VerdictRulesTests
{
    private static readonly Score Good = ScoreOf(accuracy: 0.77, auc: 0.86);
    private static readonly Batch[] Mixed =
    [
        new("A", [], Adhd: 20, Controls: 10),
        new("B", [], Adhd: 10, Controls: 20),
    ];
    private static readonly BatchFindings Nothing = new(RecordingOrder.ByNames) { P = 0.4 };

    [Theory]
    [InlineData(
        0.37,
        0.39,
        VerdictKind.DoesNotCarryOver,
        "but 37 % on unseen batches. This score is probably not about ADHD."
    )]
    [InlineData(0.75, 0.82, VerdictKind.CarriesOver, "and 75 % on unseen batches. The score carries over.")]
    [InlineData(0.55, 0.82, VerdictKind.CarriesOver, "with an AUC of 0.82, but its threshold must be set anew.")]
    [InlineData(0.66, 0.70, VerdictKind.PartlyCarriesOver, "carries over: the AUC falls from 0.86 to 0.70.")]
    public void The_score_across_batches_decides(double accuracy, double auc, VerdictKind kind, string ending)
    {
        var verdict = WithBatches(ScoreOf(accuracy, auc)).Decide();

        Assert.Equal(kind, verdict.Kind);
        Assert.StartsWith("77 % on unseen children, ", verdict.Text);
        Assert.EndsWith(ending, verdict.Text);
        Assert.Equal(kind != VerdictKind.CarriesOver, verdict.Warns);
    }

    [Fact]
    public void A_weak_test_across_batches_proves_nothing_either_way()
    {
        var wide = WithBatches(ScoreOf(0.7, auc: 0.7, halfWidth: 0.25));
        var fewPairs = WithBatches(ScoreOf(1, auc: 1)) with
        {
            TestedBatches = [new("A", [], 2, 30), new("B", [], 30, 0)],
        };

        Assert.Equal(VerdictKind.Unproven, wide.Decide().Kind);
        Assert.Equal(VerdictKind.Unproven, fewPairs.Decide().Kind);
    }

    [Fact]
    public void A_score_that_carries_over_is_still_doubted_where_the_confounds_do_as_well()
    {
        Assert.Equal(VerdictKind.Confounded, (WithBatches(Good) with { ConfoundsDoAsWell = true }).Decide().Kind);
        Assert.Equal(
            VerdictKind.Confounded,
            new VerdictRules(Good, Nothing) { ConfoundsDoAsWell = true }
                .Decide()
                .Kind
        );
    }

    [Fact]
    public void A_score_across_named_batches_proves_nothing_while_the_signal_drifts_within_them()
    {
        var rules = WithBatches(Good);

        var verdict = (rules with { Batches = rules.Batches! with { Column = "operator", PWithin = 1e-4 } }).Decide();

        Assert.Equal(VerdictKind.Drift, verdict.Kind);
        Assert.DoesNotContain("carries over", verdict.Text);
    }

    [Fact]
    public void A_score_at_chance_is_said_to_be_so_with_or_without_batches()
    {
        var chance = ScoreOf(0.52, auc: 0.55);

        Assert.Equal(VerdictKind.Chance, (WithBatches(chance) with { SubjectWise = chance }).Decide().Kind);
        Assert.Equal(VerdictKind.Chance, new VerdictRules(chance, Nothing).Decide().Kind);
    }

    [Fact]
    public void Finding_nothing_excludes_nothing()
    {
        var verdict = new VerdictRules(Good, Nothing).Decide();

        Assert.Equal(
            "77 % on unseen children. No hidden batches were found, but that does not rule them out.",
            verdict.Text
        );
        Assert.False(verdict.Warns);
        Assert.Equal(VerdictKind.Drift, new VerdictRules(Good, Nothing with { P = 0.001 }).Decide().Kind);
        Assert.Equal(VerdictKind.NotTested, new VerdictRules(Good, Batches: null).Decide().Kind);
    }

    [Fact]
    public void Batches_that_are_the_classes_cannot_be_separated_from_them()
    {
        var sites = Nothing with { Column = "site", Groups = [new("north", [], 30, 0), new("south", [], 0, 30)] };

        var verdict = new VerdictRules(Good, sites).Decide();

        Assert.Equal(VerdictKind.Inseparable, verdict.Kind);
        Assert.Contains("Each batch holds one class, so batch and diagnosis cannot be separated.", verdict.Text);
    }

    [Fact]
    public void A_separate_cohort_outranks_the_batches()
    {
        var verdict = (WithBatches(Good) with { TestCohort = ScoreOf(0.31, auc: 0.36) }).Decide();

        Assert.Equal(
            "77 % on unseen children, but 31 % on the separate cohort. This score is probably not about ADHD. "
                + "Across the batches of its own cohort, it scores 77 %.",
            verdict.Text
        );
    }

    private static VerdictRules WithBatches(Score across) =>
        new(Good, Nothing with { P = 1e-4, Groups = Mixed }) { AcrossBatches = across, TestedBatches = Mixed };

    private static Score ScoreOf(double accuracy, double auc, double halfWidth = 0.1) =>
        new("", Score.Subjects, N: 60, accuracy, Interval.Wilson(accuracy, 60), auc)
        {
            AucInterval = new Interval(auc - halfWidth, auc + halfWidth),
            Confusion = new Confusion(15, 15, 15, 15),
        };
}
