using AdhdEeg.Learning.Features;

namespace AdhdEeg.Learning.Classifiers;

/// <summary>Scaled feature vectors and their classes.</summary>
internal sealed record LabelledRows(Rows Rows, bool[] IsAdhd)
{
    /// <summary>The rows of one class.</summary>
    public int[] IndexesOf(bool isAdhd) => [.. Enumerable.Range(0, Rows.Count).Where(row => IsAdhd[row] == isAdhd)];

    /// <summary>A copy of the given rows, with their classes.</summary>
    public LabelledRows Take(int[] rows) => new(Rows.Take(rows), Array.ConvertAll(rows, row => IsAdhd[row]));
}
