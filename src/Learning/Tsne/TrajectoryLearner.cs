using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Signal;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Runs;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Maps each time point of a recording's runs to two coordinates, and trains a causal network on the runs side by side.</summary>
internal sealed class TrajectoryLearner(Inputs inputs) : ILearner
{
    private const int PointsShown = 3000;

    private readonly SignalRuns _signal = new(inputs);

    private EmbeddingSettings Settings => inputs.Study.Model.Tsne;

    public IEnumerable<Example> ExamplesOf(int recording) => [new Example(recording, 0)];

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        // Where this fit has to compute joint maps, they count as the first half of it.
        var mapped = 0.0;
        var map = fitting.EmbeddedTogether is null ? InductiveMap.Fit(Sample(training.Examples, fitting.Seed), Settings, fitting.Seed, fitting.Cancellation) : null;
        var sequences = fitting.EmbeddedTogether is { } groups ? new JointMaps(inputs, _signal, groups, fitting).Sequences(share => fitting.Progress(new UnitProgress(mapped = share / 2))) : [];
        var model = new Model(_signal, NewNetwork(fitting.Seed), map, sequences);
        model.Network.Fit(model.DataOf(training.Examples, training.IsAdhd, fitting.Cancellation), model.DataOf(validation.Examples, validation.IsAdhd, fitting.Cancellation),
            fitting with { Progress = progress => fitting.Progress(progress with { Fraction = mapped + (1 - mapped) * progress.Fraction }) });
        var random = new SeededRandom(fitting.Seed);
        model.Shown = [.. Enumerable.Range(0, PointsShown).Select(_ => (Example: random.Next(training.Count), At: 2 * random.Next(_signal.Runs * _signal.Steps)))
            .SelectMany(pick => (float[])[.. sequences[training.Examples[pick.Example].Recording].AsSpan(pick.At, 2), training.IsAdhd[pick.Example] ? 1 : 0])];
        return model;
    }

    public IModel Load(ArrayFile saved)
    {
        var model = new Model(_signal, NewNetwork(seed: null), InductiveMap.Load(saved, Settings), []);
        model.Network.Load(saved);
        return model;
    }

    public double? Rehearse()
    {
        using var network = NewNetwork(seed: 0);
        return network.Rehearse();
    }

    public void Dispose() => _signal.Dispose();

    private Network NewNetwork(long? seed) => new(CausalNetwork.ArchitectureOf(inputs.Study.Model.Name, _signal.Steps, 2 * _signal.Runs), inputs.Study.Train, seed);

    /// <summary>The same number of points from each run of each training recording.</summary>
    private Rows Sample(Example[] training, long seed)
    {
        var (random, each) = (SeededRandom.Derive(seed, "sample"), Math.Clamp(Settings.Sample / (training.Length * _signal.Runs), 1, _signal.Steps));
        var values = training.SelectMany(example => Enumerable.Range(0, _signal.Runs).SelectMany(run => _signal.Points(example.Recording, run).Take(random.Shuffled(Enumerable.Range(0, _signal.Steps))[..each]).Values));
        return new Rows(training.Length * _signal.Runs * each, _signal.Electrodes.Length, [.. values]);
    }

    private sealed record Model(SignalRuns Signal, Network Network, InductiveMap? Map, Dictionary<int, float[]> Sequences) : IModel
    {
        public float[]? Shown { get; set; }

        public FitDetails Details => Network.Details with { Embedding = Shown };

        public NetworkData DataOf(Example[] examples, bool[]? isAdhd, CancellationToken cancellation)
        {
            foreach (var recording in examples.Select(example => example.Recording).Where(recording => !Sequences.ContainsKey(recording)))
                Sequences[recording] = Signal.Interleave([.. Enumerable.Range(0, Signal.Runs).Select(run => Map!.Place(Signal.Points(recording, run), cancellation))], 0);
            return new NetworkData(examples.Length, (index, values, _) => Sequences[examples[index].Recording].CopyTo(values), isAdhd);
        }

        public float[] Score(Example[] examples, CancellationToken cancellation) => Network.Probabilities(DataOf(examples, null, cancellation), cancellation);

        public void Save(ArrayPack pack)
        {
            Network.Save(pack);
            Map!.Save(pack);
        }

        public void Dispose() => Network.Dispose();
    }
}
