using AdhdEeg.Evaluation.Batches;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>One fold of the protocol across batches.</summary>
/// <param name="LeftOut">The batches that it tests on. There is one, unless the folds are capped.</param>
public sealed record BatchFold(IReadOnlyList<Batch> LeftOut, IReadOnlyList<int> Training, IReadOnlyList<int> Test);

/// <summary>The folds that leave each batch out in turn.</summary>
public sealed record BatchFolds
{
    private readonly Participants _participants;
    private readonly Dictionary<string, int> _batchOfSubject;
    private readonly bool _keepsFamiliesWhole;

    /// <param name="mostFolds">With more batches than this, a fold leaves several out.</param>
    internal BatchFolds(IReadOnlyList<Batch> batches, Participants participants, GroupingKind grouping, int mostFolds)
    {
        _participants = participants;
        _keepsFamiliesWhole = grouping == GroupingKind.Families;
        _batchOfSubject = Batch.IndexBySubject(batches);

        var splitter = new SubjectSplitter(participants.Subjects);
        var dealt = batches.Index().GroupBy(batch => batch.Index % mostFolds, batch => batch.Item);
        var folds = dealt.Select(leftOut => LeaveOut([.. leftOut])).ToList();
        Usable = folds.FindAll(fold => splitter.HasBothClasses(fold.Training));
        Skipped = [.. folds.Except(Usable).SelectMany(fold => fold.LeftOut)];
        TestsBothClasses = splitter.HasBothClasses(Usable.SelectMany(fold => fold.Test));
        IsCapped = batches.Count > mostFolds;
    }

    /// <summary>The folds that can be trained.</summary>
    public IReadOnlyList<BatchFold> Usable { get; private init; }

    /// <summary>The batches that are not tested on, since the others lack a class.</summary>
    public IReadOnlyList<Batch> Skipped { get; private init; }

    /// <summary>A score on one class could come from naming it always, so only one on both may lead.</summary>
    public bool TestsBothClasses { get; private init; }

    /// <summary>Whether a fold leaves out several batches.</summary>
    public bool IsCapped { get; }

    /// <summary>Whether batches could have been left out, but an outside model gave no predictions for that.</summary>
    public bool LacksPredictions { get; private init; }

    /// <summary>The index of the batch that one of the dataset's subjects is in, or null.</summary>
    public int? BatchOf(int subject) =>
        _batchOfSubject.TryGetValue(_participants.Subjects[subject].Name, out var batch) ? batch : null;

    /// <summary>The same batches, with no fold across them.</summary>
    internal BatchFolds WithoutPredictions() =>
        this with
        {
            LacksPredictions = Usable.Count > 0,
            Usable = [],
            Skipped = [],
            TestsBothClasses = false,
        };

    private BatchFold LeaveOut(List<Batch> batches)
    {
        var subjects = _participants.Subjects;
        var names = batches.SelectMany(batch => batch.Subjects).ToHashSet();
        var test = _participants.DatasetSubjects.Where(subject => names.Contains(subjects[subject].Name)).ToList();
        var training = _participants.DatasetSubjects.Except(test).ToList();

        // A test subject's relatives in other batches sit this fold out.
        if (_keepsFamiliesWhole)
        {
            var tested = test.Select(subject => subjects[subject].Group).ToHashSet();
            training.RemoveAll(subject => tested.Contains(subjects[subject].Group));
        }

        return new BatchFold(batches, training, test);
    }
}
