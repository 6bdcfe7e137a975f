using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>The nearest training examples vote, weighted by their inverse squared distance.</summary>
internal sealed class NearestNeighbours(int neighbours) : IClassifier
{
    private LabelledRows _training = null!;

    public void Fit(LabelledRows training, LabelledRows validation, Fitting fitting) => _training = training;

    public float[] Probabilities(Rows rows, CancellationToken cancellation) =>
        rows.Map(
            row =>
            {
                var nearest = Enumerable
                    .Range(0, _training.Rows.Count)
                    .Select(other =>
                        (
                            Distance: (double)TensorPrimitives.Distance(rows[row], _training.Rows[other]),
                            IsAdhd: _training.IsAdhd[other]
                        )
                    )
                    .OrderBy(other => other.Distance)
                    .Take(neighbours)
                    .Select(other => (Weight: 1 / (other.Distance * other.Distance + 1e-30), other.IsAdhd))
                    .ToList();
                return nearest.Where(other => other.IsAdhd).Sum(other => other.Weight)
                    / nearest.Sum(other => other.Weight);
            },
            cancellation
        );

    public void Save(ArrayPack pack)
    {
        _training.Rows.Save(pack, "knn.examples");
        pack.Put("knn.classes", MemoryMarshal.AsBytes<bool>(_training.IsAdhd));
    }

    public void Load(ArrayFile saved) =>
        _training = new LabelledRows(
            Rows.Load(saved, "knn.examples"),
            [.. saved.ReadAll<byte>("knn.classes").Select(value => value != 0)]
        );
}
