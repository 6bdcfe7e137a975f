using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Images;

/// <summary>Trains a network on spectrograms, which it pulls from the store a minibatch at a time.</summary>
internal sealed class ImageLearner(Inputs inputs, ImageNetwork network) : ILearner
{
    private readonly ImageSource _source = new(inputs, network);

    public IEnumerable<Example> ExamplesOf(int recording) => _source.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting) =>
        Disposal.OnFailure(Create(fitting.Seed), model =>
            model.Network.Fit(
                _source.DataOf(training.Examples, training.IsAdhd),
                _source.DataOf(validation.Examples, validation.IsAdhd),
                fitting
            )
        );

    public IModel Load(ArrayFile saved) => Disposal.OnFailure(Create(seed: null), model => model.Network.Load(saved));

    public double? Rehearse()
    {
        using var model = Create(seed: 0);
        return model.Network.Rehearse();
    }

    public void Dispose() => _source.Dispose();

    private Model Create(long? seed) =>
        new(new Network(network.Architecture(inputs.Study.Model, _source.Images), inputs.Study.Train, seed), _source);

    private sealed record Model(Network Network, ImageSource Source) : IModel
    {
        public FitDetails Details => Network.Details;

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Network.Probabilities(Source.DataOf(examples), cancellation);

        public void Save(ArrayPack pack) => Network.Save(pack);

        public double[]? Reliance(Example[] examples, CancellationToken cancellation) =>
            Occlusion.Measure(Network, Source, examples, cancellation);

        public void Dispose() => Network.Dispose();
    }
}
