using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Learning.Networks;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Features;

/// <summary>Scales feature vectors, selects among them if the study asks, and fits a classifier, all on the training examples.</summary>
internal sealed class FeatureLearner(Study study, FeatureTable table) : ILearner
{
    /// <summary>Cells that differ only in their classifier select the same features in a fold.</summary>
    private static readonly Memo<float[]> Selections = new(capacity: 64);

    public IEnumerable<Example> ExamplesOf(int recording) => table.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var rows = table.RowsOf(training.Examples);
        var weights = study.Model.Selection == "nca" ? Weigh(rows, training.IsAdhd, fitting.Cancellation) : null;
        var least = weights?.Max() * study.Model.Nca.Threshold;
        int[] columns =
        [
            .. Enumerable.Range(0, table.Width).Where(column => weights is null || weights[column] >= least),
        ];
        var model = new Model(
            table,
            columns,
            Scaler.Fit(rows.Columns(columns), toUnitRange: study.Model.Descriptor.ScalesToUnitRange),
            Learners.Classifier(study)
        )
        {
            Weights = weights,
        };
        LabelledRows Prepared(LabelledExamples examples) => new(model.Prepare(examples.Examples), examples.IsAdhd);
        return Disposal.OnFailure(model, _ => model.Classifier.Fit(Prepared(training), Prepared(validation), fitting));
    }

    public IModel Load(ArrayFile saved)
    {
        var model = new Model(
            table,
            saved.ReadAll<int>("columns"),
            Scaler.Load(saved, "scaler"),
            Learners.Classifier(study)
        );
        return Disposal.OnFailure(model, _ => model.Classifier.Load(saved));
    }

    public double? Rehearse() => (Learners.Classifier(study) as BiLstmClassifier)?.Rehearse(table.Width);

    public void Dispose() { }

    private float[] Weigh(Rows rows, bool[] isAdhd, CancellationToken cancellation) =>
        Selections.Get(
            StoreJson.Hash(
                new
                {
                    study.Seed,
                    study.Model.Nca,
                    isAdhd,
                    Rows = System.IO.Hashing.XxHash128.Hash(MemoryMarshal.AsBytes<float>(rows.Values)),
                }
            ),
            () =>
                NeighbourhoodSelection.Weigh(
                    Scaler.Fit(rows, toUnitRange: true).Apply(rows),
                    isAdhd,
                    study.Model.Nca,
                    new Fitting(study.Seed, cancellation)
                )
        );

    private sealed record Model(FeatureTable Table, int[] Columns, Scaler Scaler, IClassifier Classifier) : IModel
    {
        public float[]? Weights { get; init; }

        public FitDetails Details =>
            ((Classifier as BiLstmClassifier)?.Details ?? new FitDetails()) with
            {
                FeatureWeights = Weights,
            };

        public Rows Prepare(Example[] examples) => Scaler.Apply(Table.RowsOf(examples).Columns(Columns));

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Classifier.Probabilities(Prepare(examples), cancellation);

        public void Save(ArrayPack pack)
        {
            pack.Put<int>("columns", Columns);
            Scaler.Save(pack, "scaler");
            Classifier.Save(pack);
        }

        public void Dispose() => (Classifier as IDisposable)?.Dispose();
    }
}
