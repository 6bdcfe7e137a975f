using System.Numerics.Tensors;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>
/// The way in which signatures differ between neighbours of unlike class. Neighbours mostly share a batch, so that is
/// the diagnosis's doing. A strong effect of it would otherwise split each batch in two.
/// </summary>
internal sealed class DiagnosisDirection
{
    /// <summary>Its length is 1, or 0 where no neighbours differ.</summary>
    private readonly float[] _direction;

    /// <param name="subjects">In the order of recording.</param>
    public DiagnosisDirection(IReadOnlyList<SubjectSignature> subjects)
    {
        _direction = new float[subjects[0].Values.Length];
        foreach (var (first, second) in subjects.Zip(subjects.Skip(1)))
        {
            if (first.IsAdhd == second.IsAdhd)
                continue;
            var (adhd, control) = first.IsAdhd ? (first, second) : (second, first);
            TensorPrimitives.Add<float>(_direction, adhd.Values, _direction);
            TensorPrimitives.Subtract<float>(_direction, control.Values, _direction);
        }

        var length = TensorPrimitives.Norm<float>(_direction);
        if (length > 0)
            TensorPrimitives.Divide<float>(_direction, length, _direction);
    }

    /// <summary>
    /// The signature with nothing left along this direction. The subject's own class has no part in that.
    /// </summary>
    public SubjectSignature RemoveFrom(SubjectSignature subject)
    {
        var along = TensorPrimitives.Dot<float>(subject.Values, _direction);
        var rest = new float[_direction.Length];
        TensorPrimitives.MultiplyAdd<float>(_direction, -along, subject.Values, rest);
        return subject with { Values = rest };
    }
}
