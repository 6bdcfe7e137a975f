using System.Diagnostics;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Layers;
using AdhdEeg.Learning.Networks.Optimisers;
using AdhdEeg.Store.Runs;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// One fit in progress, with all that is its own: seed, order, optimiser's state, checkpoints and learning curve.
/// A <see cref="Company"/> takes its steps, and between turns it settles its own affairs.
/// </summary>
internal sealed class Trainee : IDisposable
{
    private readonly NetworkData _validation;
    private readonly Fitting _fitting;
    private readonly StepSchedule _schedule;

    /// <summary>Null unless the study stops early, by train.patience.</summary>
    private readonly BestWeights? _best;

    private readonly Checkpoints _checkpoints;
    private readonly Generator _dropoutGenerator = new();
    private TrainingState _state;

    public Trainee(Network network, NetworkData training, NetworkData validation, Fitting fitting)
    {
        Network = network;
        Training = training;
        _validation = validation;
        _fitting = fitting;
        _schedule = new StepSchedule(training, network.Architecture.BatchSize);
        ClassWeights = network.Settings.ClassWeights ? ClassWeights.Balancing(training.IsAdhd!) : ClassWeights.Equal;
        Layout = new ParameterLayout(network.Module);
        Dropouts = [.. network.Module.modules().OfType<SeededDropout>()];
        Optimiser = Optimiser.For(network.Architecture);
        Moments = [.. Optimiser.MomentNames.Select(_ => zeros([1, Layout.Width], float32, network.Processor.Device))];
        _best = network.Settings.Patience is null ? null : new BestWeights(network.Module);
        _checkpoints = new Checkpoints(fitting.Checkpoints, network.Settings.CheckpointSeconds, CheckpointTensors);
        _state = new TrainingState(fitting.Seed);
    }

    public Network Network { get; }

    public NetworkData Training { get; }

    public ClassWeights ClassWeights { get; }

    public ParameterLayout Layout { get; }

    public Optimiser Optimiser { get; }

    /// <summary>The optimiser's state, as one row for each of its moments.</summary>
    public Tensor[] Moments { get; }

    public IReadOnlyList<SeededDropout> Dropouts { get; }

    /// <summary>The training examples' table on the device, or null where they are streamed.</summary>
    public Tensor? ResidentTable => Network.Processor.Resident(Training.Table);

    /// <summary>
    /// Fits of an equal kind can take a step together. One that must train alone is a kind of its own.
    /// </summary>
    public object Kind =>
        Network.Architecture is { Family: { } family } architecture
            ? new Likeness(
                family,
                string.Join('x', architecture.InputShape),
                architecture.BatchSize,
                Training.Form,
                Training.Table.Key,
                IsResident: ResidentTable is not null
            )
            : this;

    public bool IsFinished => _state.IsFinished(Network.Settings);

    /// <summary>Whether its company's turn should end, so that it can stop or save itself.</summary>
    public bool NeedsPause => _fitting.Cancellation.IsCancellationRequested || _checkpoints.IsDue;

    /// <summary>The steps that it can now take in company: this epoch's full batches, unless it must stop.</summary>
    public int SharedStepsLeft => _fitting.Cancellation.IsCancellationRequested ? 0 : _schedule.FullBatchesLeft(_state);

    /// <summary>How long its steps have waited for the store.</summary>
    public TimeSpan WaitedForData { get; set; }

    /// <inheritdoc cref="FitDetails.SharedStepError"/>
    public string? SharedStepError { get; set; }

    private double MeanLoss => _state.LossSum / _schedule.ExamplesSeen(_state);

    /// <summary>
    /// Trains from the last checkpoint, if there is one, to the end. A fit that is stopped saves itself.
    /// </summary>
    public FitDetails Run()
    {
        _state = _checkpoints.TryRestore() ?? _state;
        var clock = Stopwatch.StartNew();
        try
        {
            Network.Processor.Train(this);
        }
        catch (OperationCanceledException)
        {
            _checkpoints.StartSaving(_state, _schedule.StepsDone(_state));
            throw;
        }
        finally
        {
            _checkpoints.FinishSaving();
        }

        var hasBestEpoch = _state.EpochsSinceBest() is not null;
        if (hasBestEpoch)
            _best?.Restore();
        return new FitDetails
        {
            Curve = _state.Curve,
            TrainingExamples = Training.Count,
            DataWaitShare = WaitedForData / clock.Elapsed,
            SharedStepError = SharedStepError,
        };
    }

    /// <summary>
    /// The steps that are left of this epoch. Another thread may go through them while they are taken.
    /// </summary>
    public IEnumerable<PlannedStep> RemainingSteps() => _schedule.RemainingSteps(_state);

    /// <summary>A step's mask for each of its dropout layers, on the CPU.</summary>
    public Tensor[] DrawDropoutMasks(PlannedStep step)
    {
        _dropoutGenerator.manual_seed(step.DropoutSeed & long.MaxValue);
        return [.. Dropouts.Select(layer => layer.DrawMask(step.Batch.Indexes.Length, _dropoutGenerator))];
    }

    /// <summary>Counts a step that has been taken, by the logits that it gave its examples.</summary>
    public void Record(PlannedStep step, ReadOnlySpan<float> logits)
    {
        var lossSum = 0.0;
        var correct = 0;
        for (var i = 0; i < logits.Length; i++)
        {
            var isAdhd = Training.IsAdhd![step.Batch.Indexes[i]];
            var predictsAdhd = logits[i] > 0;
            lossSum += ClassWeights.For(isAdhd) * LogLoss.FromMargin(isAdhd ? logits[i] : -logits[i]);
            correct += predictsAdhd == isAdhd ? 1 : 0;
        }

        _state = _state.AfterBatch(lossSum, correct);
    }

    public void ReportProgress()
    {
        var epochs = Network.Settings.Epochs;
        var fraction = (double)_schedule.StepsDone(_state) / _schedule.BatchesPerEpoch / epochs;
        _fitting.Progress(new UnitProgress(fraction, MeanLoss, $"epoch {_state.EpochsDone + 1} of {epochs}"));
    }

    /// <summary>
    /// What it does alone, between turns. It takes an epoch's short last batch, which does not fit beside the others.
    /// It stops if it is told to, saves itself if that is due, and ends a finished epoch.
    /// </summary>
    public void Settle()
    {
        if (_schedule.HasOnlyAShortBatchLeft(_state) && !_fitting.Cancellation.IsCancellationRequested)
            new Company([this]).TakeOneStep();

        _fitting.Cancellation.ThrowIfCancellationRequested();
        if (_checkpoints.IsDue)
            _checkpoints.StartSaving(_state, _schedule.StepsDone(_state));
        if (_state.BatchesDone < _schedule.BatchesPerEpoch)
            return;

        _state = _state.AfterEpoch(MeasureEpoch());
        if (_state.EpochsSinceBest() == 0)
            _best?.Remember();
    }

    public void Dispose()
    {
        foreach (var moment in Moments)
            moment.Dispose();
        _dropoutGenerator.Dispose();
        _best?.Dispose();
    }

    /// <summary>All that a checkpoint holds, by the names that it has there. The caller has a dispose scope.</summary>
    private Dictionary<string, Tensor> CheckpointTensors()
    {
        var tensors = Network.Module.state_dict();
        foreach (var (moment, row) in Optimiser.MomentNames.Zip(Moments))
        {
            foreach (var (parameter, values) in Layout.OfRow(row, 0))
                tensors[$"optimiser.{moment}.{parameter}"] = values;
        }

        foreach (var (name, values) in _best?.Tensors ?? [])
            tensors[$"best.{name}"] = values;
        return tensors;
    }

    /// <summary>The finished epoch's point on the learning curve.</summary>
    private EpochLosses MeasureEpoch()
    {
        var accuracy = (double)_state.Correct / _schedule.ExamplesSeen(_state);
        var logits = Network.Logits(_validation, _fitting.Cancellation);
        if (logits.Length == 0)
            return new EpochLosses(MeanLoss, accuracy, ValidationLoss: null, ValidationAccuracy: null);

        // A margin is the log odds of the true class, so it is positive where the network is right.
        var margins = new double[logits.Length];
        for (var i = 0; i < logits.Length; i++)
            margins[i] = _validation.IsAdhd![i] ? logits[i] : -logits[i];
        var validationLoss = margins.Average(LogLoss.FromMargin);
        var validationAccuracy = (double)margins.Count(margin => margin > 0) / margins.Length;
        return new EpochLosses(MeanLoss, accuracy, validationLoss, validationAccuracy);
    }

    private sealed record Likeness(
        string Family,
        string InputShape,
        int BatchSize,
        IInputForm Form,
        string? Table,
        bool IsResident
    );
}
