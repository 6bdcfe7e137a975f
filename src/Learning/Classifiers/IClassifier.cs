using AdhdEeg.Learning.Features;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Scaled feature vectors and their classes.</summary>
internal sealed record LabelledRows(Rows Rows, bool[] IsAdhd)
{
    public int[] IndexesOf(bool isAdhd) => [.. Enumerable.Range(0, Rows.Count).Where(row => IsAdhd[row] == isAdhd)];
}

/// <summary>A classifier of feature vectors. It is either fitted or loaded, once.</summary>
internal interface IClassifier
{
    /// <summary>Only a network has a use for <paramref name="validation"/>.</summary>
    void Fit(LabelledRows training, LabelledRows validation, Fitting fitting);

    /// <summary>The probability of ADHD for each row.</summary>
    float[] Probabilities(Rows rows, CancellationToken cancellation);

    void Save(ArrayPack pack);

    void Load(ArrayFile saved);
}
