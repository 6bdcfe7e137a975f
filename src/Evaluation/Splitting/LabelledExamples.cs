using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Examples with their class and their subject.</summary>
public sealed record LabelledExamples(Example[] Examples, bool[] IsAdhd, int[] Subjects)
{
    public int Count => Examples.Length;

    /// <summary>Names a subject's family, which a learner's own inner splits must keep together.</summary>
    public Func<int, string> FamilyOf { get; init; } = subject => $"{subject}";

    public LabelledExamples Take(IReadOnlyList<int> indexes) =>
        this with
        {
            Examples = [.. indexes.Select(index => Examples[index])],
            IsAdhd = [.. indexes.Select(index => IsAdhd[index])],
            Subjects = [.. indexes.Select(index => Subjects[index])],
        };

    /// <summary>As many examples of each class. Those of the larger class are drawn at random.</summary>
    public LabelledExamples Balanced(SeededRandom random)
    {
        var classes = random.Shuffled(Enumerable.Range(0, Count)).GroupBy(example => IsAdhd[example]).ToList();
        var each = classes.Min(examples => examples.Count());
        return Take([.. classes.SelectMany(examples => examples.Take(each)).Order()]);
    }
}
