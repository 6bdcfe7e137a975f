using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>The nearest training examples vote, weighted by their inverse squared distance.</summary>
internal sealed class NearestNeighbours(int neighbours) : IClassifier
{
    /// <summary>Keeps the vote of an identical example finite.</summary>
    private const double Tiny = 1e-30;

    private LabelledRows _training = null!;

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting) => _training = training;

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        rows.Map(row => Vote(rows[row]), cancellation);

    public void Save(ArrayPack pack)
    {
        _training.Rows.Save(pack, "knn.examples");
        pack.Put("knn.classes", MemoryMarshal.AsBytes<bool>(_training.IsAdhd));
    }

    public void Load(ArrayFile saved)
    {
        var rows = Rows.Load(saved, "knn.examples");
        var isAdhd = Array.ConvertAll(saved.ReadAll<byte>("knn.classes"), value => value != 0);
        _training = new LabelledRows(rows, isAdhd);
    }

    /// <summary>ADHD's share of the votes.</summary>
    private double Vote(ReadOnlySpan<float> row)
    {
        var distances = new double[_training.Rows.Count];
        for (var other = 0; other < distances.Length; other++)
            distances[other] = TensorPrimitives.Distance(row, _training.Rows[other]);
        var nearest = Enumerable.Range(0, distances.Length).OrderBy(other => distances[other]).Take(neighbours);

        var forAdhd = 0.0;
        var total = 0.0;
        foreach (var other in nearest)
        {
            var vote = 1 / (distances[other] * distances[other] + Tiny);
            total += vote;
            if (_training.IsAdhd[other])
                forAdhd += vote;
        }

        return forAdhd / total;
    }
}
