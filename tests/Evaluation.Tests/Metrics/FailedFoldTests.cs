using AdhdEeg.Evaluation.Metrics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;

namespace AdhdEeg.Evaluation.Tests.Metrics;

public class FailedFoldTests
{
    /// <summary>Every other subject has ADHD, from the first.</summary>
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
    )
    {
        static LabelledScore Label(double probability, int subject) =>
            new(subject, IsAdhd: subject % 2 == 0, probability);

        Assert.Equal(fault, FaultOf([.. probabilities.Select(Label)], isNetwork));
    }

    [Theory]
    [InlineData(0.501, FoldFault.Collapsed)]
    [InlineData(0.999, null)]
    public void A_fold_of_one_subject_collapses_only_near_a_half(double probability, FoldFault? fault)
    {
        var example = new LabelledScore(Subject: 0, IsAdhd: true, probability);

        Assert.Equal(fault, FaultOf([example, example], isNetwork: true));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(0.5f)]
    public void A_diverged_network_gets_no_credit_for_controls_in_either_stored_form(float stored)
    {
        var participants = new Participants(MadeDatasets.Of(2, 2));
        Example[] examples = [.. participants.Recordings.Select((_, recording) => new Example(recording, 0))];
        var predictions = Predictions.Of(examples, Array.ConvertAll(examples, _ => stored));
        var details = new FitDetails { Curve = [new EpochLosses(Loss: double.NaN, Accuracy: 0.5, null, null)] };
        var fold = new FoldResult(Cell: 0, predictions, details, FitSeconds: 0, ScoreSeconds: 0);

        var scored = LabelledScore.Of(fold.Answers(), participants);
        var score = Score.AtBothLevels("", [scored], resamples: 100, seed: 1)[0];

        Assert.Equal((0, 0, 0.5), (score.Accuracy, score.Specificity, score.Auc));
        Assert.Equal(FoldFault.Diverged, FaultOf(scored, isNetwork: true));
    }

    private static FoldFault? FaultOf(LabelledScore[] examples, bool isNetwork) =>
        FailedFold.Judge(repeat: 1, fold: 1, examples, isNetwork)?.Fault;
}
