using System.Text.Json.Serialization;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks;

/// <summary>Where training stands. With the weights and the optimiser's state, it is all that a checkpoint holds.</summary>
/// <param name="Generator">The seed from which each epoch's order and each step's random draws are derived.</param>
internal sealed record TrainingState(long Generator)
{
    public int Epoch { get; init; }

    /// <summary>The minibatches of that epoch that are done.</summary>
    public int Batch { get; init; }

    public double LossSum { get; init; }

    public int Correct { get; init; }

    public IReadOnlyList<EpochLosses> Curve { get; init; } = [];

    /// <summary>The epoch with the lowest validation loss, or null without one.</summary>
    [JsonIgnore]
    public int? BestEpoch =>
        Curve
            .Index()
            .Where(epoch => epoch.Item.ValidationLoss < double.PositiveInfinity)
            .OrderBy(epoch => epoch.Item.ValidationLoss)
            .Select(epoch => (int?)epoch.Index)
            .FirstOrDefault();

    public TrainingState AfterEpoch(EpochLosses losses) =>
        new(Generator) { Epoch = Epoch + 1, Curve = [.. Curve, losses] };

    public bool IsOver(TrainSettings settings) =>
        Epoch >= settings.Epochs || Epoch - 1 - BestEpoch >= settings.Patience;
}
