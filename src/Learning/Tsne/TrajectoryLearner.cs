using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tsne;

/// <summary>The architecture of a network that reads sequences of this size.</summary>
internal delegate Architecture SequenceArchitecture(int steps, int channels);

/// <summary>
/// Maps each time point of a recording's runs to two coordinates, and trains a network on the runs side by side.
/// </summary>
internal sealed class TrajectoryLearner(Inputs inputs, SequenceArchitecture architecture) : ILearner
{
    private const int PointsShown = 3000;
    private const string MappingStep = "t-SNE map";

    private readonly SignalRuns _signal = new(inputs);

    private EmbeddingSettings Settings => inputs.Study.Model.Tsne;

    private Architecture Architecture => architecture(_signal.Steps, TsneMap.Dimensions * _signal.Runs);

    /// <summary>A whole recording is one example.</summary>
    public IEnumerable<Example> ExamplesOf(int recording) => [new Example(recording, 0)];

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        // Where this fit has to compute joint maps, they count as the first half of it.
        var mapped = 0.0;

        void ReportMapping(double share)
        {
            mapped = share / 2;
            fitting.Progress(new UnitProgress(mapped, Step: MappingStep));
        }

        void ReportTraining(UnitProgress progress) =>
            fitting.Progress(progress with { Fraction = mapped + (1 - mapped) * progress.Fraction });

        ReportMapping(0);
        var trajectories = Map(training.Examples, fitting, ReportMapping);
        var trainingData = trajectories.ToData(training.Examples, training.IsAdhd, fitting.Cancellation);
        var validationData = trajectories.ToData(validation.Examples, validation.IsAdhd, fitting.Cancellation);
        var shown = PointsToShow(training, trajectories, fitting);

        var network = Network.ToFit(Architecture, inputs.Study.Train, fitting.Seed, training.Count);
        var model = new Model(network, trajectories, shown);
        var networkFitting = fitting with { Progress = ReportTraining };
        return Disposal.OnFailure(model, _ => model.Network.Fit(trainingData, validationData, networkFitting));
    }

    public IModel Load(ArrayFile saved)
    {
        var trajectories = new Trajectories(_signal, InductiveMap.Load(saved, Settings));
        var model = new Model(
            new Network(Architecture, inputs.Study.Train, seed: null),
            trajectories,
            ShownPoints: null
        );
        return Disposal.OnFailure(model, _ => model.Network.Load(saved));
    }

    public double? Rehearse(int trainingExamples) =>
        TrainingTimer.SecondsPerExample(Architecture, inputs.Study.Train, trainingExamples);

    public void Dispose() => _signal.Dispose();

    /// <summary>Maps the training recordings alone, unless a published protocol asks for joint maps.</summary>
    private Trajectories Map(Example[] training, Fitting fitting, Action<double> jointProgress)
    {
        if (fitting.EmbeddedTogether is { } groups)
            return new Trajectories(_signal, new JointMaps(inputs, _signal, groups, fitting).Sequences(jointProgress));

        var sample = Sample(training, fitting.Seed);
        return new Trajectories(_signal, InductiveMap.Fit(sample, Settings, fitting.Seed, fitting.Cancellation));
    }

    /// <summary>The same number of points from each run of each training recording.</summary>
    private Rows Sample(Example[] training, long seed)
    {
        var random = SeededRandom.Derive(seed, "sample");
        var allRuns = training.Length * _signal.Runs;
        var pointsPerRun = Math.Clamp(Settings.Sample / allRuns, 1, _signal.Steps);
        var values = new List<float>();
        foreach (var example in training)
        {
            for (var run = 0; run < _signal.Runs; run++)
            {
                var steps = random.Shuffled(Enumerable.Range(0, _signal.Steps))[..pointsPerRun];
                values.AddRange(_signal.Points(example.Recording, run).Take(steps).Values);
            }
        }

        return new Rows(allRuns * pointsPerRun, _signal.Electrodes.Length, [.. values]);
    }

    /// <inheritdoc cref="FitDetails.Embedding"/>
    private float[] PointsToShow(LabelledExamples training, Trajectories trajectories, Fitting fitting)
    {
        var random = new SeededRandom(fitting.Seed);
        var points = new List<float>();
        for (var shown = 0; shown < PointsShown; shown++)
        {
            var example = random.Next(training.Count);
            var point = random.Next(_signal.Runs * _signal.Steps);
            var sequence = trajectories.Sequence(training.Examples[example].Recording, fitting.Cancellation);
            points.AddRange(sequence.AsSpan(point * TsneMap.Dimensions, TsneMap.Dimensions));
            points.Add(training.IsAdhd[example] ? 1 : 0);
        }

        return [.. points];
    }

    private sealed record Model(Network Network, Trajectories Trajectories, float[]? ShownPoints) : IModel
    {
        public FitDetails Details => Network.Details with { Embedding = ShownPoints };

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Network.Probabilities(Trajectories.ToData(examples, isAdhd: null, cancellation), cancellation);

        public void Save(ArrayPack pack)
        {
            Network.Save(pack);
            Trajectories.SaveMap(pack);
        }

        public void Dispose() => Network.Dispose();
    }
}
