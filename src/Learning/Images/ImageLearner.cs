using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Images;

/// <summary>Trains a network on spectrograms, which it pulls from the store a minibatch at a time.</summary>
internal sealed class ImageLearner(Inputs inputs, ImageNetwork network) : ILearner
{
    private readonly ImageSource _source = new(inputs, network);

    public IEnumerable<Example> ExamplesOf(int recording) => _source.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var trainingData = _source.ToData(training.Examples, training.IsAdhd);
        var validationData = _source.ToData(validation.Examples, validation.IsAdhd);
        return Disposal.OnFailure(Build(fitting.Seed), model =>
            model.Network.Fit(trainingData, validationData, fitting)
        );
    }

    public IModel Load(ArrayFile saved) => Disposal.OnFailure(Build(seed: null), model => model.Network.Load(saved));

    public double? Rehearse()
    {
        using var model = Build(seed: 0);
        return TrainingTimer.SecondsPerExample(model.Network);
    }

    public void Dispose() => _source.Dispose();

    private Model Build(long? seed)
    {
        var architecture = network.CreateArchitecture(inputs.Study.Model, _source.ImagesPerExample);
        return new Model(new Network(architecture, inputs.Study.Train, seed), _source);
    }

    private sealed record Model(Network Network, ImageSource Source) : IModel
    {
        public FitDetails Details => Network.Details;

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Network.Probabilities(Source.ToData(examples), cancellation);

        public void Save(ArrayPack pack) => Network.Save(pack);

        public double[]? Reliance(Example[] examples, CancellationToken cancellation) =>
            Occlusion.Measure(Network, Source, examples, cancellation);

        public void Dispose() => Network.Dispose();
    }
}
