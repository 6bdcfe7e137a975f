namespace AdhdEeg.Evaluation.Splitting;

/// <summary>What a model scores once: a segment, or one electrode or component of it. -1 stands for all of them.</summary>
public readonly record struct Example(int Recording, int Segment, int Electrode = -1, int Component = -1);

/// <summary>Examples with their class and their subject.</summary>
public sealed record LabelledExamples(Example[] Examples, bool[] IsAdhd, int[] Subjects)
{
    public int Count => Examples.Length;

    /// <summary>What a subject shares with the relatives that a learner's own inner splits must keep it with.</summary>
    public Func<int, string> FamilyOf { get; init; } = subject => $"{subject}";

    public LabelledExamples Take(IReadOnlyList<int> indexes) =>
        this with
        {
            Examples = [.. indexes.Select(i => Examples[i])],
            IsAdhd = [.. indexes.Select(i => IsAdhd[i])],
            Subjects = [.. indexes.Select(i => Subjects[i])],
        };
}

/// <summary>What a learner fits on, and what it then scores. It is never told the test examples' classes.</summary>
public sealed record Fold(LabelledExamples Training, LabelledExamples Validation, Example[] Test);

/// <summary>Three sets of subjects. It cannot be made with a subject in two of them.</summary>
public sealed class SubjectSplit
{
    public SubjectSplit(IReadOnlyList<int> training, IReadOnlyList<int> validation, IReadOnlyList<int> test)
    {
        if (training.Concat(validation).Concat(test).CountBy(subject => subject).Any(subject => subject.Value > 1))
            throw new ArgumentException("A subject is on two sides of a split.");
        (Training, Validation, Test) = (training, validation, test);
    }

    public IReadOnlyList<int> Training { get; }

    public IReadOnlyList<int> Validation { get; }

    public IReadOnlyList<int> Test { get; }
}
