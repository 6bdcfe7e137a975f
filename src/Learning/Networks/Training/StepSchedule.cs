using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>One step of one fit, before it is taken.</summary>
/// <param name="Number">Its place in the whole fit, counted from 1.</param>
/// <param name="DropoutSeed">Decides which units it drops.</param>
internal sealed record PlannedStep(BatchRequest Batch, long Number, long DropoutSeed);

/// <summary>
/// Says what each step of a fit trains on. Every random draw comes from the fit's seed and the number of the epoch or
/// step, so neither an interruption nor the fit's company changes any.
/// </summary>
internal sealed class StepSchedule(NetworkData training, int batchSize)
{
    private (int Epoch, int[] Examples)? _latestOrder;

    public int BatchesPerEpoch { get; } = CountBatches(training.Count, batchSize);

    public long StepsDone(TrainingState state) => (long)state.EpochsDone * BatchesPerEpoch + state.BatchesDone;

    /// <summary>The examples that this epoch has trained on so far. Its last batch may be short.</summary>
    public int ExamplesSeen(TrainingState state) => Math.Min(training.Count, state.BatchesDone * batchSize);

    /// <summary>The batches of the full size that are left of this epoch.</summary>
    public int FullBatchesLeft(TrainingState state) => Math.Max(0, training.Count / batchSize - state.BatchesDone);

    /// <summary>Whether the next batch is the epoch's last, and smaller than the others.</summary>
    public bool HasOnlyAShortBatchLeft(TrainingState state) =>
        FullBatchesLeft(state) == 0 && state.BatchesDone < BatchesPerEpoch;

    /// <summary>The steps that are left of this epoch.</summary>
    public IEnumerable<PlannedStep> RemainingSteps(TrainingState state)
    {
        var epoch = state.EpochsDone;
        var order = OrderOf(state.Seed, epoch);
        for (var batch = state.BatchesDone; batch < BatchesPerEpoch; batch++)
        {
            var start = batch * batchSize;
            var examples = order[start..Math.Min(order.Length, start + batchSize)];
            var request = new BatchRequest(
                training,
                examples,
                SeededRandom.Derive(state.Seed, "augment", epoch, batch)
            );
            var stepsBefore = (long)epoch * BatchesPerEpoch + batch;
            yield return new PlannedStep(
                request,
                stepsBefore + 1,
                SeededRandom.DeriveSeed(state.Seed, "step", stepsBefore)
            );
        }
    }

    /// <summary>Batch normalisation cannot train on one example, so a lone last one is dropped.</summary>
    private static int CountBatches(int examples, int batchSize)
    {
        var (full, rest) = Math.DivRem(examples, batchSize);
        return Math.Max(1, rest > 1 ? full + 1 : full);
    }

    /// <summary>An epoch lasts many turns, and is shuffled only for the first.</summary>
    private int[] OrderOf(long seed, int epoch)
    {
        if (_latestOrder?.Epoch != epoch)
        {
            var random = SeededRandom.Derive(seed, "order", epoch);
            _latestOrder = (epoch, random.Shuffled(Enumerable.Range(0, training.Count)));
        }

        return _latestOrder.Value.Examples;
    }
}
