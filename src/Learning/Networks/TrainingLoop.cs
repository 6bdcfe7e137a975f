using System.Diagnostics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Networks.Optimisers;
using AdhdEeg.Signal;
using AdhdEeg.Store.Runs;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// Trains a network, one minibatch a step, from its last checkpoint if it has one. Every random draw comes from the
/// seed and the number of its epoch or step, so however often training is interrupted, it ends on the same bits.
/// </summary>
internal sealed class TrainingLoop : IDisposable
{
    private readonly Network _network;
    private readonly NetworkData _training;
    private readonly NetworkData _validation;
    private readonly Fitting _fitting;
    private readonly int _batchSize;
    private readonly int _batchesPerEpoch;
    private readonly ClassWeights _classWeights;
    private readonly Optimiser _optimiser;

    /// <summary>Null unless the study stops early, by train.patience.</summary>
    private readonly BestWeights? _best;

    private readonly Checkpoints _checkpoints;
    private TrainingState _state;
    private TimeSpan _waitedForData;

    public TrainingLoop(Network network, NetworkData training, NetworkData validation, Fitting fitting)
    {
        _network = network;
        _training = training;
        _validation = validation;
        _fitting = fitting;
        _batchSize = network.Architecture.BatchSize;
        _batchesPerEpoch = CountBatches(training.Count, _batchSize);
        _classWeights = network.Settings.ClassWeights ? ClassWeights.Balancing(training.IsAdhd!) : ClassWeights.Equal;
        _optimiser = Optimiser.Create(network.Module, network.Architecture);
        _best = network.Settings.Patience is null ? null : new BestWeights(network.Module);
        _checkpoints = new Checkpoints(fitting.Checkpoints, network, _optimiser, _best);
        _state = new TrainingState(fitting.Seed);
    }

    private long StepsDone => (long)_state.EpochsDone * _batchesPerEpoch + _state.BatchesDone;

    /// <summary>The examples that this epoch has trained on so far. Its last batch may be short.</summary>
    private int ExamplesSeen => Math.Min(_training.Count, _state.BatchesDone * _batchSize);

    public FitDetails Run()
    {
        _state = _checkpoints.TryRestore() ?? _state;
        var clock = Stopwatch.StartNew();
        while (!_state.IsFinished(_network.Settings))
        {
            TrainEpoch();
            _state = _state.AfterEpoch(MeasureEpoch());
            if (_state.EpochsSinceBest() == 0)
                _best?.Remember();
        }

        var hasBestEpoch = _state.EpochsSinceBest() is not null;
        if (hasBestEpoch)
            _best?.Restore();
        return new FitDetails { Curve = _state.Curve, DataWaitShare = _waitedForData / clock.Elapsed };
    }

    public void Dispose()
    {
        _optimiser.Dispose();
        _best?.Dispose();
    }

    /// <summary>Batch normalisation cannot train on one example, so a lone last one is dropped.</summary>
    private static int CountBatches(int examples, int batchSize)
    {
        var (full, rest) = Math.DivRem(examples, batchSize);
        return Math.Max(1, rest > 1 ? full + 1 : full);
    }

    private void TrainEpoch()
    {
        using var feed = new BatchFeed(_training, _network.Architecture.FloatsPerExample, RemainingBatches(_state));
        _network.Module.train();
        while (feed.Next() is { } batch)
        {
            TrainStep(batch);
            ReportProgress();
            if (_fitting.Cancellation.IsCancellationRequested || _checkpoints.IsDue)
                _checkpoints.Save(_state, StepsDone);
            _fitting.Cancellation.ThrowIfCancellationRequested();
        }

        _waitedForData += feed.Waited;
    }

    /// <summary>The shuffled batches of an epoch, less those that were done before a checkpoint.</summary>
    private IEnumerable<BatchRequest> RemainingBatches(TrainingState state)
    {
        var epoch = state.EpochsDone;
        var order = SeededRandom.Derive(state.Seed, "order", epoch).Shuffled(Enumerable.Range(0, _training.Count));
        var batches = order.Chunk(_batchSize).Take(_batchesPerEpoch).ToList();
        for (var batch = state.BatchesDone; batch < batches.Count; batch++)
            yield return new BatchRequest(batches[batch], SeededRandom.Derive(state.Seed, "augment", epoch, batch));
    }

    private void TrainStep(Minibatch batch)
    {
        using var scope = NewDisposeScope();
        TorchRuntime.Reseed(SeededRandom.DeriveSeed(_state.Seed, "step", StepsDone));
        var logits = _network.Forward(batch);

        var isAdhd = Array.ConvertAll(batch.Indexes, index => _training.IsAdhd![index]);
        var targets = tensor(Array.ConvertAll(isAdhd, adhd => adhd ? 1f : 0f), device: logits.device);
        var weights = tensor(Array.ConvertAll(isAdhd, _classWeights.For), device: logits.device);
        var meanLoss = nn.functional.binary_cross_entropy_with_logits(logits, targets, weights);

        _network.Module.zero_grad();
        meanLoss.backward();
        _optimiser.Step(StepsDone + 1);

        var predictsAdhd = logits.gt(0);
        var correct = (int)predictsAdhd.eq(targets.gt(0)).sum().item<long>();
        _state = _state.AfterBatch(lossSum: (double)meanLoss.item<float>() * batch.Indexes.Length, correct);
    }

    private void ReportProgress()
    {
        var epochs = _network.Settings.Epochs;
        var fraction = (double)StepsDone / _batchesPerEpoch / epochs;
        var meanLoss = _state.LossSum / ExamplesSeen;
        _fitting.Progress(new UnitProgress(fraction, meanLoss, $"epoch {_state.EpochsDone + 1} of {epochs}"));
    }

    /// <summary>The finished epoch's point on the learning curve.</summary>
    private EpochLosses MeasureEpoch()
    {
        var loss = _state.LossSum / ExamplesSeen;
        var accuracy = (double)_state.Correct / ExamplesSeen;
        var logits = _network.Logits(_validation, _fitting.Cancellation);
        if (logits.Length == 0)
            return new EpochLosses(loss, accuracy, ValidationLoss: null, ValidationAccuracy: null);

        // A margin is the log odds of the true class, so it is positive where the network is right.
        var margins = new double[logits.Length];
        for (var i = 0; i < logits.Length; i++)
            margins[i] = _validation.IsAdhd![i] ? logits[i] : -logits[i];
        var validationLoss = margins.Average(LogLoss.FromMargin);
        var validationAccuracy = (double)margins.Count(margin => margin > 0) / margins.Length;
        return new EpochLosses(loss, accuracy, validationLoss, validationAccuracy);
    }
}
