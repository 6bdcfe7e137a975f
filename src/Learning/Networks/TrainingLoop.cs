using System.Diagnostics;
using System.Text.Json;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Recordings.Formats;
using AdhdEeg.Signal;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>Trains a network, from its last checkpoint if it has one. However often it is interrupted, it ends on the same bits.</summary>
internal sealed class TrainingLoop(Network network, NetworkData training, NetworkData validation, Fitting fitting)
    : IDisposable
{
    private const string StateKey = "training";

    private readonly Optimiser _optimiser = new(network.Module, network.Architecture);
    private readonly Stopwatch _sinceCheckpoint = Stopwatch.StartNew();

    /// <summary>The weights of the best epoch so far, where training stops early.</summary>
    private readonly Dictionary<string, Tensor> _best = network.Settings.Patience is null
        ? []
        : network.Module.state_dict().ToDictionary(entry => entry.Key, entry => torch.zeros_like(entry.Value));

    private readonly float[] _classWeights =
    [
        .. ((bool[])[false, true]).Select(own =>
            network.Settings.ClassWeights
                ? training.Count / (2f * Math.Max(1, training.IsAdhd!.Count(each => each == own)))
                : 1
        ),
    ];
    private TrainingState _state = new(fitting.Seed);

    /// <summary>Batch normalisation cannot train on one example, so a lone last one is left out of its epoch.</summary>
    private int Batches =>
        Math.Max(
            1,
            (training.Count + network.Architecture.Batch - (network.Architecture.Batch > 1 ? 2 : 1))
                / network.Architecture.Batch
        );

    private long Step => (long)_state.Epoch * Batches + _state.Batch;

    public FitDetails Run()
    {
        Resume();
        var (clock, waited) = (Stopwatch.StartNew(), TimeSpan.Zero);
        while (!_state.IsOver(network.Settings))
        {
            waited += RunEpoch();
            _state = _state.AfterEpoch(Validate());
            if (_state.BestEpoch == _state.Epoch - 1)
                Copy(network.Module.state_dict(), _best);
        }

        if (_state.BestEpoch is not null && _best.Count > 0)
            Copy(_best, network.Module.state_dict());
        return new FitDetails { Curve = _state.Curve, DataWaitShare = waited / clock.Elapsed };
    }

    public void Dispose()
    {
        _optimiser.Dispose();
        foreach (var tensor in _best.Values)
            tensor.Dispose();
    }

    private static void Copy(Dictionary<string, Tensor> from, Dictionary<string, Tensor> to)
    {
        using var frozen = torch.no_grad();
        foreach (var (name, tensor) in to)
            tensor.copy_(from[name]);
    }

    private TimeSpan RunEpoch()
    {
        var (generator, epoch) = (_state.Generator, _state.Epoch);
        var batches = SeededRandom
            .Derive(generator, "order", epoch)
            .Shuffled(Enumerable.Range(0, training.Count))
            .Chunk(network.Architecture.Batch)
            .Take(Batches)
            .Select(
                (indexes, batch) => (indexes, (SeededRandom?)SeededRandom.Derive(generator, "augment", epoch, batch))
            )
            .Skip(_state.Batch);
        using var feed = new BatchFeed(training, network.Architecture.Floats, batches);
        network.Module.train();
        while (feed.Next() is { } batch)
        {
            Train(batch);
            fitting.Progress(Progress());
            if (
                fitting.Cancellation.IsCancellationRequested
                || _sinceCheckpoint.Elapsed.TotalSeconds >= network.Settings.CheckpointSeconds
            )
                Checkpoint();
            fitting.Cancellation.ThrowIfCancellationRequested();
        }

        return feed.Waited;
    }

    private UnitProgress Progress()
    {
        var epochs = network.Settings.Epochs;
        var examplesSeen = Math.Min(training.Count, _state.Batch * network.Architecture.Batch);
        return new UnitProgress(
            (double)Step / Batches / epochs,
            _state.LossSum / examplesSeen,
            $"epoch {_state.Epoch + 1} of {epochs}"
        );
    }

    private void Train(Minibatch batch)
    {
        using var scope = torch.NewDisposeScope();
        Network.Reseed(SeededRandom.DeriveSeed(_state.Generator, "step", Step));
        var logits = network.Forward(batch);
        var targets = torch.tensor(
            Array.ConvertAll(batch.Indexes, index => training.IsAdhd![index] ? 1f : 0f),
            device: logits.device
        );
        var weights = torch.tensor(
            Array.ConvertAll(batch.Indexes, index => _classWeights[training.IsAdhd![index] ? 1 : 0]),
            device: logits.device
        );
        var loss = torch.nn.functional.binary_cross_entropy_with_logits(logits, targets, weights);
        network.Module.zero_grad();
        loss.backward();
        _optimiser.Step(Step + 1);
        var correct = logits.gt(0).eq(targets.gt(0)).sum().item<long>();
        _state = _state with
        {
            Batch = _state.Batch + 1,
            LossSum = _state.LossSum + (double)loss.item<float>() * batch.Indexes.Length,
            Correct = _state.Correct + (int)correct,
        };
    }

    private EpochLosses Validate()
    {
        var margins = network
            .Logits(validation, fitting.Cancellation)
            .Select((logit, index) => (double?)(validation.IsAdhd![index] ? logit : -logit))
            .ToList();
        var seen = (double)Math.Min(training.Count, Batches * network.Architecture.Batch);
        return new EpochLosses(
            _state.LossSum / seen,
            _state.Correct / seen,
            margins.Average(margin =>
                (double?)(Math.Max(0, -margin!.Value) + Math.Log(1 + Math.Exp(-Math.Abs(margin.Value))))
            ),
            margins.Average(margin => (double?)(margin > 0 ? 1 : 0))
        );
    }

    private void Checkpoint()
    {
        if (fitting.Checkpoints is not var (folder, lease))
            return;
        using var pack = new ArrayPack();
        network.Save(pack);
        TensorFiles.Save(pack, "optimiser.", _optimiser.State);
        TensorFiles.Save(pack, "best.", _best);
        pack.Metadata[StateKey] = JsonSerializer.Serialize(_state, StoreJson.Options);
        folder.SaveCheckpoint(lease, Step, pack);
        _sinceCheckpoint.Restart();
    }

    private void Resume()
    {
        using var saved = fitting.Checkpoints?.Folder.OpenCheckpoint();
        if (saved is null)
            return;
        network.Load(saved);
        TensorFiles.Load(saved, "optimiser.", _optimiser.State);
        TensorFiles.Load(saved, "best.", _best);
        _state = JsonSerializer.Deserialize<TrainingState>(saved.Metadata[StateKey], StoreJson.Options)!;
    }
}
