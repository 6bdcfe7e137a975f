using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Extraction;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Signal;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Maps each time point of a recording's runs to two coordinates, and trains a causal network on the runs side by side.</summary>
internal sealed class TrajectoryLearner : ILearner
{
    private const int PointsShown = 3000;

    /// <summary>A joint map uses no labels, so every fold and cell of a run has the same one.</summary>
    private static readonly Memo<Dictionary<int, float[]>> JointMaps = new(capacity: 1);

    private readonly Inputs _inputs;
    private readonly PartReader _reader;
    private readonly int[] _electrodes;
    private readonly int _runs, _steps;

    public TrajectoryLearner(Inputs inputs)
    {
        var prepare = inputs.Study.Prepare;
        if (prepare.SameSeconds is null || prepare.Rate == "native" || prepare.MaxSegments is not null)
            throw new StudyException($"{inputs.Study.Model.Name} needs the same runs of every recording. Set prepare.same_seconds and one prepare.rate, and no prepare.max_segments, as the method tsne-cnn does.");
        (_inputs, _reader, _electrodes) = (inputs, new PartReader(inputs, "signal"), ModelInputs.Electrodes(inputs.Study.Model, inputs.Electrodes));
        (_runs, _steps) = (inputs.SegmentsOf(0), (int)Math.Round(prepare.SegmentSeconds * inputs.Recordings[0].Prepared.Summary.RateHz));
    }

    private EmbeddingSettings Settings => _inputs.Study.Model.Tsne;

    public IEnumerable<Example> ExamplesOf(int recording) => [new Example(recording, 0)];

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var model = fitting.Transductive is { } test
            ? new Model(this, NewNetwork(fitting.Seed), null, Joint([.. training.Examples.Concat(validation.Examples).Concat(test).Select(example => example.Recording).Order()], fitting.Cancellation))
            : new Model(this, NewNetwork(fitting.Seed), InductiveMap.Fit(Sample(training.Examples, fitting.Seed), Settings, fitting.Seed, fitting.Cancellation), []);
        var data = model.DataOf(training.Examples, training.IsAdhd, fitting.Cancellation);
        model.Network.Fit(data, model.DataOf(validation.Examples, validation.IsAdhd, fitting.Cancellation), fitting);
        var random = new SeededRandom(fitting.Seed);
        model.Shown = [.. Enumerable.Range(0, PointsShown).Select(_ => (Example: random.Next(training.Count), At: 2 * random.Next(_runs * _steps)))
            .SelectMany(pick => (float[])[.. model.Sequences[training.Examples[pick.Example].Recording].AsSpan(pick.At, 2), training.IsAdhd[pick.Example] ? 1 : 0])];
        return model;
    }

    public IModel Load(ArrayFile saved)
    {
        var model = new Model(this, NewNetwork(seed: null), InductiveMap.Load(saved, Settings), []);
        model.Network.Load(saved);
        return model;
    }

    public double? Rehearse()
    {
        using var network = NewNetwork(seed: 0);
        return network.Rehearse();
    }

    public void Dispose() => _reader.Dispose();

    private Network NewNetwork(long? seed) => new(CausalNetwork.ArchitectureOf(_inputs.Study.Model.Name, _steps, 2 * _runs), _inputs.Study.Train, seed);

    /// <summary>A run's time points, each as its electrodes' values.</summary>
    private Rows Points(int recording, int run)
    {
        var channels = new Rows(_electrodes.Length, _steps);
        for (var i = 0; i < _electrodes.Length; i++) _reader.Read(SignalExtractor.Samples, recording, run, (long)_electrodes[i] * _steps, channels[i]);
        return channels.Transposed();
    }

    /// <summary>The same number of points from each run of each training recording.</summary>
    private Rows Sample(Example[] training, long seed)
    {
        var (random, each) = (SeededRandom.Derive(seed, "sample"), Math.Clamp(Settings.Sample / (training.Length * _runs), 1, _steps));
        var values = training.SelectMany(example => Enumerable.Range(0, _runs).SelectMany(run => Points(example.Recording, run).Take(random.Shuffled(Enumerable.Range(0, _steps))[..each]).Values));
        return new Rows(training.Length * _runs * each, _electrodes.Length, [.. values]);
    }

    private Dictionary<int, float[]> Joint(int[] recordings, CancellationToken cancellation)
    {
        var key = new { Settings, _inputs.Study.Seed, _electrodes, recordings, Parts = recordings.SelectMany(recording => _inputs.Recordings[recording].Arrays["signal"].Parts.Select(part => part.File)) };
        return JointMaps.Get(StoreJson.Hash(key), () =>
        {
            var runs = Enumerable.Range(0, _runs).Select(run => InductiveMap.Embed(
                new Rows(recordings.Length * _steps, _electrodes.Length, [.. recordings.SelectMany(recording => Points(recording, run).Values)]), Settings, _inputs.Study.Seed + run, cancellation)).ToList();
            return recordings.Index().ToDictionary(recording => recording.Item, recording => Interleave(runs, recording.Index * _steps));
        });
    }

    /// <summary>One sequence, as steps x runs x two coordinates.</summary>
    private float[] Interleave(List<Rows> runs, int first) => [.. from step in Enumerable.Range(first, _steps) from run in runs from axis in Enumerable.Range(0, 2) select run[step][axis]];

    private sealed record Model(TrajectoryLearner Learner, Network Network, InductiveMap? Map, Dictionary<int, float[]> Sequences) : IModel
    {
        public float[]? Shown { get; set; }

        public FitDetails Details => Network.Details with { Embedding = Shown };

        public NetworkData DataOf(Example[] examples, bool[]? isAdhd, CancellationToken cancellation)
        {
            foreach (var recording in examples.Select(example => example.Recording).Where(recording => !Sequences.ContainsKey(recording)))
                Sequences[recording] = Learner.Interleave([.. Enumerable.Range(0, Learner._runs).Select(run => Map!.Place(Learner.Points(recording, run), cancellation))], 0);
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
