using System.Numerics.Tensors;
using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>A subject's place on the first two principal components of the signatures.</summary>
public sealed record MappedSubject(string Name, bool IsAdhd, float X, float Y);

/// <summary>What the figures of batches are drawn from: an even sample of the subjects, in recording order.</summary>
/// <param name="Distances">A row for each of the subjects, with the distance to each.</param>
public sealed record BatchPicture(IReadOnlyList<MappedSubject> Subjects, IReadOnlyList<float[]> Distances)
{
    private const int MostSubjects = 200;
    private const int PowerSteps = 60;

    internal static BatchPicture Of(IReadOnlyList<SubjectSignature> ordered)
    {
        var subjects = Spread.Evenly(ordered, MostSubjects);
        var signatures = subjects.Select(subject => subject.Values).ToList();
        var distances = new DistanceMatrix(signatures);

        var mean = SubjectSignature.Mean(signatures);
        var centred = signatures.ConvertAll(signature => signature.Zip(mean, (own, all) => own - all).ToArray());
        var x = RemoveFirstComponent(centred);
        var y = RemoveFirstComponent(centred);
        var mapped = subjects.Select((subject, at) => new MappedSubject(subject.Name, subject.IsAdhd, x[at], y[at]));
        return new BatchPicture([.. mapped], [.. Enumerable.Range(0, subjects.Count).Select(distances.Row)]);
    }

    /// <summary>Takes the direction of most variance out of the rows, and returns each one's place along it.</summary>
    private static float[] RemoveFirstComponent(List<float[]> rows)
    {
        var direction = FirstComponent(rows);
        var places = new float[rows.Count];
        foreach (var (index, row) in rows.Index())
        {
            places[index] = TensorPrimitives.Dot<float>(row, direction);
            TensorPrimitives.MultiplyAdd<float>(direction, -places[index], row, row);
        }

        return places;
    }

    /// <summary>
    /// Power iteration: any vector that the covariance multiplies often enough turns to that direction.
    /// </summary>
    private static float[] FirstComponent(List<float[]> rows)
    {
        var direction = new float[rows[0].Length];
        SeededRandom.Derive(0, "map").FillGaussian<float>(direction);
        for (var step = 0; step < PowerSteps; step++)
        {
            var next = new float[direction.Length];
            foreach (var row in rows)
                TensorPrimitives.MultiplyAdd<float>(row, TensorPrimitives.Dot<float>(row, direction), next, next);

            var length = TensorPrimitives.Norm<float>(next);
            if (length == 0)
                return next;
            TensorPrimitives.Divide<float>(next, length, direction);
        }

        return direction;
    }
}
