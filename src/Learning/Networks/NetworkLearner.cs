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

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var network = Network.ToFit(source.Architecture, settings, fitting.Seed, training.Count);
        return Disposal.OnFailure(new Model(network, source), _ =>
            network.Fit(ToData(training), ToData(validation), fitting)
        );
    }

    public IModel Load(ArrayFile saved)
    {
        var model = new Model(new Network(source.Architecture, settings, seed: null), source);
        return Disposal.OnFailure(model, _ => model.Network.Load(saved));
    }

    public double? Rehearse(int trainingExamples) =>
        TrainingTimer.SecondsPerExample(
            source.Architecture,
            settings,
            trainingExamples,
            source.ToData([.. ExamplesOf(0)])
        );

    public void Dispose() => source.Dispose();

    private NetworkData ToData(LabelledExamples labelled) =>
        source.ToData(labelled.Examples) with
        {
            IsAdhd = labelled.IsAdhd,
        };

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
