using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Tests.Metrics;

public class FailedFoldTests
{
    /// <summary>Every other subject has ADHD, from the first.</summary>
    private static LabelledScore[] Subjects(params double[] probabilities) =>
        [.. probabilities.Select((probability, subject) => new LabelledScore(subject, subject % 2 == 0, probability))];

    [Theory]
    [InlineData(true, FoldFault.Collapsed, 0.499, 0.504, 0.503, 0.499)]
    [InlineData(true, FoldFault.Collapsed, 1.0, 1.0)]
    [InlineData(false, FoldFault.Collapsed, 0.9, 0.6, 0.8, 0.7)]
    [InlineData(false, FoldFault.Collapsed, 0.4, 0.4)]
    [InlineData(false, null, 0.504, 0.499, 0.503, 0.498)]
    [InlineData(true, null, 0.7, 0.3, 0.4, 0.6)]
    [InlineData(true, null, 0.9, 0.6)]
    public void A_fold_collapses_by_naming_one_class_or_one_probability(
        bool isNetwork,
        FoldFault? fault,
        params double[] probabilities
    ) => Assert.Equal(fault, FailedFold.Judge(1, 1, Subjects(probabilities), isNetwork)?.Fault);

    [Theory]
    [InlineData(0.501, FoldFault.Collapsed)]
    [InlineData(0.999, null)]
    public void A_fold_of_one_subject_collapses_only_near_a_half(double probability, FoldFault? fault) =>
        Assert.Equal(
            fault,
            FailedFold
                .Judge(
                    1,
                    1,
                    [new LabelledScore(0, true, probability), new LabelledScore(0, true, probability)],
                    isNetwork: true
                )
                ?.Fault
        );

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(0.5f)]
    public void A_diverged_network_gets_no_credit_for_controls_in_either_stored_form(float stored)
    {
        var participants = new Participants(MadeDatasets.Of(2, 2));
        Example[] examples = [.. participants.Recordings.Select((_, recording) => new Example(recording, 0))];
        var details = new FitDetails { Curve = [new EpochLosses(double.NaN, 0.5, null, null)] };
        var fold = new FoldResult(0, Predictions.Of(examples, Array.ConvertAll(examples, _ => stored)), details, 0, 0);

        var outcomes = LabelledScore.Of(fold.Answers(), participants);
        var score = Score.AtBothLevels("", [outcomes], 100, seed: 1)[0];
        Assert.Equal((0, 0, 0.5), (score.Accuracy, score.Specificity, score.Auc));
        Assert.Equal(FoldFault.Diverged, FailedFold.Judge(1, 1, outcomes, isNetwork: true)?.Fault);
    }
}
