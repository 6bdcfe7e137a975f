using AdhdEeg.Signal;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Every split of a run. The evaluation owns them, so a method cannot leak.</summary>
public sealed class Protocols
{
    public const string SubjectWise = "subject-wise",
        Published = "published",
        TestCohort = "test-cohort";

    private readonly Participants _participants;
    private readonly Study _study;
    private readonly SubjectSplitter _splitter;

    /// <param name="participants">The run's subjects.</param>
    /// <param name="study">The run's study.</param>
    /// <param name="permutation">The number of a shuffle of the diagnoses between subjects, or null for the true ones.</param>
    public Protocols(Participants participants, Study study, int? permutation = null)
    {
        (_participants, _study) = (participants, study);
        var subjects = participants.Subjects.ToArray();
        Grouping = Grouping.Of(subjects, participants.DatasetSubjects);
        if (permutation is { } number)
        {
            bool[] classes = [.. participants.DatasetSubjects.Select(subject => subjects[subject].IsAdhd)];
            Grouping.Shuffle(classes, SeededRandom.Derive(study.Seed, "permutation", number));
            foreach (var subject in participants.DatasetSubjects)
                subjects[subject] = subjects[subject] with { IsAdhd = classes[subject] };
        }

        _splitter = new SubjectSplitter(subjects);
    }

    public IReadOnlyList<Subject> Subjects => _splitter.Subjects;

    /// <summary>The groups of the dataset's own subjects.</summary>
    public Grouping Grouping { get; }

    public bool LeavesOneOut => _study.Evaluate.Split == "leave-one-out";

    public int Repeats => LeavesOneOut ? 1 : _study.Evaluate.Repeats;

    public int Folds => LeavesOneOut ? _splitter.Groups(_participants.DatasetSubjects) : _study.Evaluate.Folds;

    public int PublishedFolds => _study.Evaluate.Published.Split == "holdout" ? 1 : _study.Evaluate.Published.Folds;

    /// <summary>A subject-wise fold, or with <paramref name="inner"/> a fold within its training subjects.</summary>
    public SubjectSplit Split(int repeat, int fold, double validationShare, int? inner = null)
    {
        IReadOnlyList<int> test = LeavesOneOut
            ? [.. _participants.DatasetSubjects.GroupBy(subject => Subjects[subject].Group).ElementAt(fold)]
            : _splitter.Deal(_participants.DatasetSubjects, Folds, Random("folds", repeat))[fold];
        List<int> training = [.. _participants.DatasetSubjects.Except(test)];
        if (LeavesOneOut)
            training = _splitter.Balanced(training, _participants.DatasetSubjects, Random("balance", fold));
        if (inner is { } number)
        {
            test = _splitter.Deal(training, _study.Evaluate.InnerFolds, Random("inner", repeat, fold))[number];
            training = [.. training.Except(test)];
        }

        return _splitter.WithValidation(
            training,
            test,
            validationShare,
            Random("validation", repeat, fold, inner ?? -1)
        );
    }

    /// <summary>All the dataset's subjects against any test cohort.</summary>
    public SubjectSplit Final(double validationShare) =>
        _splitter.WithValidation(
            _participants.DatasetSubjects,
            _participants.TestCohort,
            validationShare,
            Random("validation", "final")
        );

    /// <summary>The examples of each side of a split.</summary>
    public Fold FoldOf(SubjectSplit split, Func<int, IEnumerable<Example>> examplesOf, int? cap) =>
        new(
            Gather(split.Training, examplesOf, cap),
            Gather(split.Validation, examplesOf, cap),
            Gather(split.Test, examplesOf, cap).Examples
        );

    /// <summary>A fold as the method's source made it. Unless that was by subject, the same children are on both sides.</summary>
    public Fold PublishedFold(int fold, Func<int, IEnumerable<Example>> examplesOf, int? cap)
    {
        var settings = _study.Evaluate.Published;
        if (settings.Split == "subject-folds")
        {
            var test = _splitter.Deal(_participants.DatasetSubjects, settings.Folds, Random("published"))[fold];
            return FoldOf(new SubjectSplit([.. _participants.DatasetSubjects.Except(test)], [], test), examplesOf, cap);
        }

        var all = Gather(_participants.DatasetSubjects, examplesOf, cap);
        var order = Random("published").Shuffled(Enumerable.Range(0, all.Count));
        var (from, to) =
            settings.Split == "holdout"
                ? (0, (int)Math.Ceiling(settings.TestShare * all.Count - 1e-6))
                : (fold * all.Count / settings.Folds, (fold + 1) * all.Count / settings.Folds);
        var validated = settings.Split == "holdout" ? (int)(settings.ValidationShare * all.Count) : 0;
        return new Fold(
            all.Take([.. order[..from].Concat(order[(to + validated)..]).Order()]),
            all.Take([.. order[to..(to + validated)].Order()]),
            all.Take([.. order[from..to].Order()]).Examples
        );
    }

    /// <summary>The groups of recordings that the published protocol embeds together, whichever side of its split they are on.</summary>
    public IReadOnlyList<int[]> EmbeddedTogether() =>
        [
            .. _participants
                .DatasetSubjects.GroupBy(subject =>
                    _study.Evaluate.Published.Embedding switch
                    {
                        "by-subject" => subject,
                        "by-class" => Subjects[subject].IsAdhd ? 1 : 0,
                        _ => 0,
                    }
                )
                .Select(group => group.SelectMany(subject => Subjects[subject].Recordings).Order().ToArray()),
        ];

    /// <exception cref="StudyException">The cohort is too small for the folds.</exception>
    public void Check()
    {
        var (groups, settings) = (_splitter.Groups(_participants.DatasetSubjects), _study.Evaluate);
        var noun = settings.GroupBy is null ? "subjects" : $"groups by {settings.GroupBy}";
        if (Folds > groups)
            throw new StudyException(
                $"evaluate.folds = {Folds}, and the dataset has only {groups} {noun}. Use fewer folds."
            );
        if (
            settings.Protocols.Contains(Published)
            && settings.Published.Split == "subject-folds"
            && PublishedFolds > groups
        )
            throw new StudyException(
                $"evaluate.published.folds = {PublishedFolds}, and the dataset has only {groups} {noun}. Use fewer folds."
            );
        int?[] inners = [null, .. Enumerable.Range(0, settings.Nested ? settings.InnerFolds : 0)];
        var splits =
            from repeat in Enumerable.Range(0, Repeats)
            from fold in Enumerable.Range(0, Folds)
            from inner in inners
            select Split(repeat, fold, 0, inner);
        if (splits.Any(split => !_splitter.HasBothClasses(split.Training) || split.Test.Count == 0))
            throw new StudyException(
                $"With {groups} {noun}, a fold would train on one class or test on nobody. Add subjects, or change evaluate.folds or evaluate.group_by."
            );
    }

    /// <summary>The same examples of a subject are drawn in every fold and cell.</summary>
    private LabelledExamples Gather(IReadOnlyList<int> subjects, Func<int, IEnumerable<Example>> examplesOf, int? cap)
    {
        var chosen = subjects
            .SelectMany(subject =>
            {
                List<Example> own = [.. Subjects[subject].Recordings.SelectMany(examplesOf)];
                var kept =
                    cap < own.Count
                        ? Random("examples", subject)
                            .Shuffled(Enumerable.Range(0, own.Count))
                            .Take(cap.Value)
                            .Order()
                            .Select(index => own[index])
                        : own;
                return kept.Select(example => (Example: example, Subject: subject));
            })
            .ToList();
        return new LabelledExamples(
            [.. chosen.Select(each => each.Example)],
            [.. chosen.Select(each => Subjects[each.Subject].IsAdhd)],
            [.. chosen.Select(each => each.Subject)]
        )
        {
            FamilyOf = subject => Grouping.Kind == GroupingKind.Families ? Subjects[subject].Group : $"{subject}",
        };
    }

    private SeededRandom Random(params ReadOnlySpan<object> purpose) => SeededRandom.Derive(_study.Seed, purpose);
}
