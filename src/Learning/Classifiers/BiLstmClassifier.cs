using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Learning.Features;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Learning.Networks.Feeding;
using AdhdEeg.Learning.Networks.Training;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>
/// The <see cref="BiLstm"/> network as a classifier of feature vectors. It is built only when it is fitted or loaded,
/// since its size depends on how many features were selected.
/// </summary>
internal sealed class BiLstmClassifier(Study study) : IClassifier, IDisposable
{
    private Network? _network;

    public FitDetails Details => _network!.Details;

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting)
    {
        _network = Network.ToFit(BiLstm.Describe(training.Rows.Width), study.Train, fitting.Seed, training.Rows.Count);
        _network.Fit(ToData(training.Rows, training.IsAdhd), ToData(validation.Rows, validation.IsAdhd), fitting);
    }

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        _network!.Probabilities(ToData(rows, isAdhd: null), cancellation);

    public void Save(ArrayPack pack) => _network!.Save(pack);

    public void Load(ArrayFile saved)
    {
        _network = new Network(BiLstm.Describe(BiLstm.FeaturesOf(saved)), study.Train, seed: null);
        _network.Load(saved);
    }

    public double? Rehearse(int features, int trainingExamples) =>
        TrainingTimer.SecondsPerExample(BiLstm.Describe(features), study.Train, trainingExamples);

    public void Dispose() => _network?.Dispose();

    private static NetworkData ToData(Rows rows, bool[]? isAdhd) =>
        NetworkData.OfFloats(rows.Count, rows.Width, (index, values) => rows[index].CopyTo(values), isAdhd);
}
