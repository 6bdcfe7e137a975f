using AdhdEeg.Signal;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Every split of a run. The evaluation owns them, so a method cannot leak.</summary>
public sealed class Protocols
{
    public const string SubjectWise = "subject-wise";
    public const string Published = "published";
    public const string TestCohort = "test-cohort";
    public const string AcrossBatches = "across-batches";

    /// <summary>Keeps a share such as 0.07 of 100, which is just over 7 in binary, from rounding up to 8.</summary>
    private const double RoundingSlack = 1e-6;

    private readonly Participants _participants;
    private readonly Study _study;
    private readonly SubjectSplitter _splitter;
    private readonly List<int[]> _groups;

    /// <param name="permutation">The number of a shuffle of the diagnoses, or null for the true ones.</param>
    public Protocols(Participants participants, Study study, int? permutation = null)
    {
        _participants = participants;
        _study = study;
        Grouping = Grouping.Of(participants.Subjects, participants.DatasetSubjects);
        _splitter = new SubjectSplitter(permutation is { } number ? ShuffleClasses(number) : participants.Subjects);
        _groups = _splitter.Groups(participants.DatasetSubjects);
    }

    /// <summary>The run's subjects, with their shuffled classes in a permutation.</summary>
    public IReadOnlyList<Subject> Subjects => _splitter.Subjects;

    /// <summary>The groups of the dataset's subjects.</summary>
    public Grouping Grouping { get; }

    public bool LeavesOneOut => _study.Evaluate.Split == "leave-one-out";

    public int Repeats => LeavesOneOut ? 1 : _study.Evaluate.Repeats;

    public int Folds => LeavesOneOut ? GroupCount : _study.Evaluate.Folds;

    public int PublishedFolds => PublishesHoldout ? 1 : _study.Evaluate.Published.Folds;

    /// <summary>How many groups the dataset has. A subject that is in none counts as one.</summary>
    internal int GroupCount => _groups.Count;

    /// <summary>Whether the published protocol splits subjects. Otherwise it splits their pooled examples.</summary>
    internal bool PublishesSubjectFolds => _study.Evaluate.Published.Split == "subject-folds";

    private bool PublishesHoldout => _study.Evaluate.Published.Split == "holdout";

    private IReadOnlyList<int> DatasetSubjects => _participants.DatasetSubjects;

    /// <summary>A subject-wise fold, or with <paramref name="inner"/> a fold within its training subjects.</summary>
    public SubjectSplit Split(int repeat, int fold, double validationShare, int? inner = null)
    {
        var test = TestSubjects(repeat, fold);
        var training = DatasetSubjects.Except(test).ToList();
        if (LeavesOneOut)
            training = _splitter.Balanced(training, DatasetSubjects, Random("balance", fold));
        if (inner is { } innerFold)
        {
            test = _splitter.Deal(training, _study.Evaluate.InnerFolds, Random("inner", repeat, fold))[innerFold];
            training = [.. training.Except(test)];
        }

        var random = Random("validation", repeat, fold, inner ?? -1);
        return _splitter.WithValidation(training, test, validationShare, random);
    }

    /// <summary>All the dataset's subjects against any test cohort.</summary>
    public SubjectSplit Final(double validationShare)
    {
        var random = Random("validation", "final");
        return _splitter.WithValidation(DatasetSubjects, _participants.TestCohort, validationShare, random);
    }

    /// <summary>The subjects of some batches against those of the others.</summary>
    public SubjectSplit Split(BatchFold fold, double validationShare)
    {
        var random = Random("validation", "batch", fold.Test[0]);
        return _splitter.WithValidation(fold.Training, fold.Test, validationShare, random);
    }

    /// <summary>The examples of each side of a split.</summary>
    /// <param name="examplesOf">Lists a recording's examples.</param>
    /// <param name="cap">The most examples to take of one subject.</param>
    public Fold FoldOf(SubjectSplit split, Func<int, IEnumerable<Example>> examplesOf, int? cap) =>
        new(
            Gather(split.Training, examplesOf, cap),
            Gather(split.Validation, examplesOf, cap),
            Gather(split.Test, examplesOf, cap).Examples
        );

    /// <summary>
    /// A fold as the method's source made it. Unless that was by subject, the same children are on both sides.
    /// </summary>
    /// <inheritdoc cref="FoldOf" path="/param"/>
    public Fold PublishedFold(int fold, Func<int, IEnumerable<Example>> examplesOf, int? cap)
    {
        if (!PublishesSubjectFolds)
            return SplitPooledExamples(fold, Gather(DatasetSubjects, examplesOf, cap));

        var test = _splitter.Deal(DatasetSubjects, PublishedFolds, Random("published"))[fold];
        var split = new SubjectSplit([.. DatasetSubjects.Except(test)], [], test);
        return FoldOf(split, examplesOf, cap);
    }

    /// <summary>The sets of recordings that the published protocol embeds together, across its split.</summary>
    public IReadOnlyList<int[]> EmbeddedTogether()
    {
        var sets = new List<int[]>();
        foreach (var subjects in DatasetSubjects.GroupBy(EmbeddingNumber))
            sets.Add([.. subjects.SelectMany(subject => Subjects[subject].Recordings).Order()]);
        return sets;
    }

    internal IReadOnlyList<int> TestSubjects(int repeat, int fold) =>
        LeavesOneOut ? _groups[fold] : _splitter.Deal(DatasetSubjects, Folds, Random("folds", repeat))[fold];

    internal bool HasBothClasses(IEnumerable<int> subjects) => _splitter.HasBothClasses(subjects);

    private Subject[] ShuffleClasses(int permutation)
    {
        var subjects = _participants.Subjects.ToArray();
        bool[] isAdhd = [.. DatasetSubjects.Select(subject => subjects[subject].IsAdhd)];
        Grouping.Shuffle(isAdhd, Random("permutation", permutation));
        foreach (var subject in DatasetSubjects)
            subjects[subject] = subjects[subject] with { IsAdhd = isAdhd[subject] };
        return subjects;
    }

    /// <summary>Shuffles the examples, and cuts from them a stretch to test on and the next to validate on.</summary>
    private Fold SplitPooledExamples(int fold, LabelledExamples pooled)
    {
        var settings = _study.Evaluate.Published;
        int testStart;
        int testEnd;
        int validationEnd;
        if (PublishesHoldout)
        {
            testStart = 0;
            testEnd = (int)Math.Ceiling(settings.TestShare * pooled.Count - RoundingSlack);
            validationEnd = testEnd + (int)(settings.ValidationShare * pooled.Count);
        }
        else
        {
            testStart = fold * pooled.Count / settings.Folds;
            testEnd = (fold + 1) * pooled.Count / settings.Folds;
            validationEnd = testEnd;
        }

        var shuffled = Random("published").Shuffled(Enumerable.Range(0, pooled.Count));
        var training = InOrder([.. shuffled[..testStart], .. shuffled[validationEnd..]]);
        var validation = InOrder(shuffled[testEnd..validationEnd]);
        var test = InOrder(shuffled[testStart..testEnd]);
        return new Fold(training, validation, test.Examples);

        LabelledExamples InOrder(int[] indexes) => pooled.Take([.. indexes.Order()]);
    }

    /// <summary>Subjects with the same number share one embedding.</summary>
    private int EmbeddingNumber(int subject) =>
        _study.Evaluate.Published.Embedding switch
        {
            "by-subject" => subject,
            "by-class" => Subjects[subject].IsAdhd ? 1 : 0,
            "joint" or null => 0,
            var other => throw new InvalidOperationException($"The embedding {other} has no rule."),
        };

    private LabelledExamples Gather(IReadOnlyList<int> subjects, Func<int, IEnumerable<Example>> examplesOf, int? cap)
    {
        var examples = new List<Example>();
        var subjectOfExample = new List<int>();
        foreach (var subject in subjects)
        {
            var chosen = ChooseExamples(subject, examplesOf, cap);
            examples.AddRange(chosen);
            subjectOfExample.AddRange(Enumerable.Repeat(subject, chosen.Count));
        }

        bool[] isAdhd = [.. subjectOfExample.Select(subject => Subjects[subject].IsAdhd)];
        return new LabelledExamples([.. examples], isAdhd, [.. subjectOfExample]) { FamilyOf = FamilyOf };
    }

    /// <summary>The same examples of a subject are drawn in every fold and cell.</summary>
    private List<Example> ChooseExamples(int subject, Func<int, IEnumerable<Example>> examplesOf, int? cap)
    {
        var all = Subjects[subject].Recordings.SelectMany(examplesOf).ToList();
        if (cap is null || all.Count <= cap)
            return all;
        var drawn = Random("examples", subject).Shuffled(Enumerable.Range(0, all.Count)).Take(cap.Value);
        return [.. drawn.Order().Select(index => all[index])];
    }

    private string FamilyOf(int subject) =>
        Grouping.Kind == GroupingKind.Families ? Subjects[subject].Group : $"{subject}";

    private SeededRandom Random(params ReadOnlySpan<object> purpose) => SeededRandom.Derive(_study.Seed, purpose);
}
