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
        _network = Build(training.Rows.Width, fitting.Seed);
        _network.Fit(ToData(training.Rows, training.IsAdhd), ToData(validation.Rows, validation.IsAdhd), fitting);
    }

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        _network!.Probabilities(ToData(rows, isAdhd: null), cancellation);

    public void Save(ArrayPack pack) => _network!.Save(pack);

    public void Load(ArrayFile saved)
    {
        _network = Build(BiLstm.FeaturesOf(saved), seed: null);
        _network.Load(saved);
    }

    public double? Rehearse(int features)
    {
        using var network = Build(features, seed: 0);
        return TrainingTimer.SecondsPerExample(network);
    }

    public void Dispose() => _network?.Dispose();

    private static NetworkData ToData(Rows rows, bool[]? isAdhd) =>
        NetworkData.OfFloats(rows.Count, rows.Width, (index, values) => rows[index].CopyTo(values), isAdhd);

    private Network Build(int features, long? seed) => new(BiLstm.Describe(features), study.Train, seed);
}
