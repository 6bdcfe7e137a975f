using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks;

/// <summary>Trains a network on a dataset's arrays as they are stored: spectrograms, or the prepared signal.</summary>
internal sealed class NetworkLearner(IExampleSource source, TrainSettings settings) : ILearner
{
    public IEnumerable<Example> ExamplesOf(int recording) => source.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting) =>
        Disposal.OnFailure(Build(fitting.Seed), model =>
            model.Network.Fit(ToData(training), ToData(validation), fitting)
        );

    public IModel Load(ArrayFile saved) => Disposal.OnFailure(Build(seed: null), model => model.Network.Load(saved));

    public double? Rehearse()
    {
        using var model = Build(seed: 0);
        return TrainingTimer.SecondsPerExample(model.Network, source.ToData([.. ExamplesOf(0)]));
    }

    public void Dispose() => source.Dispose();

    private NetworkData ToData(LabelledExamples labelled) =>
        source.ToData(labelled.Examples) with
        {
            IsAdhd = labelled.IsAdhd,
        };

    private Model Build(long? seed) => new(new Network(source.Architecture, settings, seed), source);

    private sealed record Model(Network Network, IExampleSource Source) : IModel
    {
        public FitDetails Details => Network.Details;

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Network.Probabilities(Source.ToData(examples), cancellation);

        public void Save(ArrayPack pack) => Network.Save(pack);

        public double[]? Reliance(Example[] examples, CancellationToken cancellation) =>
            Source.Reliance(Network, examples, cancellation);

        public void Dispose() => Network.Dispose();
    }
}
