using System.Text.Json.Serialization;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>How far training has come. Checkpoints hold it as JSON, whose names must not change.</summary>
/// <param name="Seed">The seed from which each epoch's order and each step's random draws are derived.</param>
internal sealed record TrainingState([property: JsonPropertyName("generator")] long Seed)
{
    /// <summary>The finished passes over the training examples.</summary>
    [JsonPropertyName("epoch")]
    public int EpochsDone { get; init; }

    /// <summary>The finished minibatches of the present epoch.</summary>
    [JsonPropertyName("batch")]
    public int BatchesDone { get; init; }

    /// <summary>The loss, summed over the examples of those minibatches.</summary>
    public double LossSum { get; init; }

    /// <summary>How many of those examples the network had right.</summary>
    public int Correct { get; init; }

    /// <summary>The learning curve: one point for each finished epoch.</summary>
    public IReadOnlyList<EpochLosses> Curve { get; init; } = [];

    public TrainingState AfterBatch(double lossSum, int correct) =>
        this with
        {
            BatchesDone = BatchesDone + 1,
            LossSum = LossSum + lossSum,
            Correct = Correct + correct,
        };

    public TrainingState AfterEpoch(EpochLosses losses) =>
        new(Seed) { EpochsDone = EpochsDone + 1, Curve = [.. Curve, losses] };

    /// <summary>
    /// How many epochs have followed the one with the lowest validation loss. It is null while none has a finite
    /// one, as when there are no validation examples.
    /// </summary>
    public int? EpochsSinceBest()
    {
        int? bestEpoch = null;
        var lowestLoss = double.PositiveInfinity;
        for (var epoch = 0; epoch < Curve.Count; epoch++)
        {
            if (Curve[epoch].ValidationLoss is { } loss && loss < lowestLoss)
            {
                bestEpoch = epoch;
                lowestLoss = loss;
            }
        }

        return EpochsDone - 1 - bestEpoch;
    }

    public bool IsFinished(TrainSettings settings)
    {
        var outOfPatience = settings.Patience is { } patience && EpochsSinceBest() >= patience;
        return EpochsDone >= settings.Epochs || outOfPatience;
    }
}
