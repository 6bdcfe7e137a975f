using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Maps each time point of a recording's runs to two coordinates, and trains a causal network on the runs side by side.</summary>
internal sealed class TrajectoryLearner(Inputs inputs, CausalSize size) : ILearner
{
    private const int PointsShown = 3000;
    private const string MappingStep = "t-SNE map";

    private readonly SignalRuns _signal = new(inputs);

    private EmbeddingSettings Settings => inputs.Study.Model.Tsne;

    public IEnumerable<Example> ExamplesOf(int recording) => [new Example(recording, 0)];

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        // Where this fit has to compute joint maps, they count as the first half of it.
        var mapped = 0.0;
        void ShowMapping(double share)
        {
            mapped = share / 2;
            fitting.Progress(new UnitProgress(mapped, Step: MappingStep));
        }

        ShowMapping(0);
        var map = fitting.EmbeddedTogether is null
            ? InductiveMap.Fit(Sample(training.Examples, fitting.Seed), Settings, fitting.Seed, fitting.Cancellation)
            : null;
        var sequences = fitting.EmbeddedTogether is { } groups
            ? new JointMaps(inputs, _signal, groups, fitting).Sequences(ShowMapping)
            : [];
        var afterMapping = fitting with
        {
            Progress = progress =>
                fitting.Progress(progress with { Fraction = mapped + (1 - mapped) * progress.Fraction }),
        };
        return Disposal.OnFailure(new Model(_signal, NewNetwork(fitting.Seed), map, sequences), model =>
        {
            NetworkData DataOf(LabelledExamples examples) =>
                model.DataOf(examples.Examples, examples.IsAdhd, fitting.Cancellation);
            model.Network.Fit(DataOf(training), DataOf(validation), afterMapping);
            model.Shown = SomePoints(training, sequences, fitting.Seed);
        });
    }

    public IModel Load(ArrayFile saved)
    {
        var map = InductiveMap.Load(saved, Settings);
        return Disposal.OnFailure(new Model(_signal, NewNetwork(seed: null), map, []), model =>
            model.Network.Load(saved)
        );
    }

    public double? Rehearse()
    {
        using var network = NewNetwork(seed: 0);
        return network.Rehearse();
    }

    public void Dispose() => _signal.Dispose();

    private Network NewNetwork(long? seed) =>
        new(CausalNetwork.ArchitectureOf(size, _signal.Steps, 2 * _signal.Runs), inputs.Study.Train, seed);

    /// <inheritdoc cref="FitDetails.Embedding"/>
    private float[] SomePoints(LabelledExamples training, Dictionary<int, float[]> sequences, long seed)
    {
        var random = new SeededRandom(seed);
        var points = new List<float>();
        for (var point = 0; point < PointsShown; point++)
        {
            var example = random.Next(training.Count);
            var at = 2 * random.Next(_signal.Runs * _signal.Steps);
            points.AddRange(sequences[training.Examples[example].Recording].AsSpan(at, 2));
            points.Add(training.IsAdhd[example] ? 1 : 0);
        }

        return [.. points];
    }

    /// <summary>The same number of points from each run of each training recording.</summary>
    private Rows Sample(Example[] training, long seed)
    {
        var (random, each) = (
            SeededRandom.Derive(seed, "sample"),
            Math.Clamp(Settings.Sample / (training.Length * _signal.Runs), 1, _signal.Steps)
        );
        var values = training.SelectMany(example =>
            Enumerable
                .Range(0, _signal.Runs)
                .SelectMany(run =>
                    _signal
                        .Points(example.Recording, run)
                        .Take(random.Shuffled(Enumerable.Range(0, _signal.Steps))[..each])
                        .Values
                )
        );
        return new Rows(training.Length * _signal.Runs * each, _signal.Electrodes.Length, [.. values]);
    }

    private sealed record Model(
        SignalRuns Signal,
        Network Network,
        InductiveMap? Map,
        Dictionary<int, float[]> Sequences
    ) : IModel
    {
        public float[]? Shown { get; set; }

        public FitDetails Details => Network.Details with { Embedding = Shown };

        public NetworkData DataOf(Example[] examples, bool[]? isAdhd, CancellationToken cancellation)
        {
            foreach (
                var recording in examples
                    .Select(example => example.Recording)
                    .Where(recording => !Sequences.ContainsKey(recording))
            )
                Sequences[recording] = Signal.Interleave(
                    [
                        .. Enumerable
                            .Range(0, Signal.Runs)
                            .Select(run => Map!.Place(Signal.Points(recording, run), cancellation)),
                    ],
                    0
                );
            return new NetworkData(
                examples.Length,
                (index, values, _) => Sequences[examples[index].Recording].CopyTo(values),
                isAdhd
            );
        }

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Network.Probabilities(DataOf(examples, null, cancellation), cancellation);

        public void Save(ArrayPack pack)
        {
            Network.Save(pack);
            Map!.Save(pack);
        }

        public void Dispose() => Network.Dispose();
    }
}
