using System.IO.Hashing;
using System.Runtime.InteropServices;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Evaluation.Splitting;
using AdhdEeg.Learning.Classifiers;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning.Features;

/// <summary>
/// Selects among features if the study asks, scales them, and fits a classifier, all on the training examples.
/// </summary>
internal sealed class FeatureLearner(Study study, FeatureTable table) : ILearner
{
    private const string ColumnsName = "columns";
    private const string ScalerName = "scaler";

    /// <summary>Cells that differ only in their classifier select the same features in a fold.</summary>
    private static readonly Memo<float[]> Selections = new(capacity: 64);

    public IEnumerable<Example> ExamplesOf(int recording) => table.ExamplesOf(recording);

    public IModel Fit(LabelledExamples training, LabelledExamples validation, Fitting fitting)
    {
        var rows = table.RowsOf(training.Examples);
        var weights = study.Model.Selection == "nca" ? Weigh(rows, training.IsAdhd, fitting.Cancellation) : null;
        var columns = SelectColumns(weights);
        var selected = rows.Columns(columns);
        var scaler = Scaler.Fit(selected, toUnitRange: study.Model.Descriptor.ScalesToUnitRange);

        var model = new Model(table, columns, scaler, Learners.Classifier(study)) { FeatureWeights = weights };
        var trainingRows = new LabelledRows(scaler.Apply(selected), training.IsAdhd);
        var validationRows = new LabelledRows(model.SelectAndScale(validation.Examples), validation.IsAdhd);
        return Disposal.OnFailure(model, _ => model.Classifier.Fit(trainingRows, validationRows, fitting));
    }

    public IModel Load(ArrayFile saved)
    {
        var columns = saved.ReadAll<int>(ColumnsName);
        var model = new Model(table, columns, Scaler.Load(saved, ScalerName), Learners.Classifier(study));
        return Disposal.OnFailure(model, _ => model.Classifier.Load(saved));
    }

    public double? Rehearse(int trainingExamples) => Learners.Classifier(study).Rehearse(table.Width, trainingExamples);

    public void Dispose() { }

    /// <summary>The columns whose weight reaches the study's share of the largest, or all without weights.</summary>
    private int[] SelectColumns(float[]? weights)
    {
        var all = Enumerable.Range(0, table.Width);
        if (weights is null)
            return [.. all];
        var threshold = weights.Max() * study.Model.Nca.Threshold;
        return [.. all.Where(column => weights[column] >= threshold)];
    }

    private float[] Weigh(Rows rows, bool[] isAdhd, CancellationToken cancellation)
    {
        var rowsHash = XxHash128.Hash(MemoryMarshal.AsBytes<float>(rows.Values));
        var key = StoreJson.Hash(
            new
            {
                study.Seed,
                study.Model.Nca,
                isAdhd,
                rowsHash,
            }
        );
        return Selections.Get(key, () =>
        {
            var scaled = Scaler.Fit(rows, toUnitRange: true).Apply(rows);
            return NeighbourhoodSelection.Weigh(scaled, isAdhd, study.Model.Nca, new Fitting(study.Seed, cancellation));
        });
    }

    private sealed record Model(FeatureTable Table, int[] Columns, Scaler Scaler, IClassifier Classifier) : IModel
    {
        public float[]? FeatureWeights { get; init; }

        public FitDetails Details => Classifier.Details with { FeatureWeights = FeatureWeights };

        public Rows SelectAndScale(Example[] examples) => Scaler.Apply(Table.RowsOf(examples).Columns(Columns));

        public float[] Score(Example[] examples, CancellationToken cancellation) =>
            Classifier.Probabilities(SelectAndScale(examples), cancellation);

        public float[]? Patterns(Example[] training, CancellationToken cancellation)
        {
            var scores = Classifier.LinearScores(SelectAndScale(training), cancellation);
            return scores is null ? null : ActivationPatterns.Of(Table.RowsOf(training), scores);
        }

        public void Save(ArrayPack pack)
        {
            pack.Put<int>(ColumnsName, Columns);
            Scaler.Save(pack, ScalerName);
            Classifier.Save(pack);
        }

        public void Dispose() => (Classifier as IDisposable)?.Dispose();
    }
}
