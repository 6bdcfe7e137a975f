namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Three sets of subjects. It cannot be made with a subject in two of them.</summary>
public sealed class SubjectSplit
{
    public SubjectSplit(IReadOnlyList<int> training, IReadOnlyList<int> validation, IReadOnlyList<int> test)
    {
        List<int> all = [.. training, .. validation, .. test];
        if (all.Distinct().Count() < all.Count)
            throw new ArgumentException("A subject is on two sides of a split.");
        Training = training;
        Validation = validation;
        Test = test;
    }

    public IReadOnlyList<int> Training { get; }

    public IReadOnlyList<int> Validation { get; }

    public IReadOnlyList<int> Test { get; }
}
