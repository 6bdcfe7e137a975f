using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Splits subjects, keeping each group whole and the classes in proportion.</summary>
public sealed class SubjectSplitter(IReadOnlyList<Subject> subjects)
{
    public IReadOnlyList<Subject> Subjects => subjects;

    public int Groups(IEnumerable<int> among) => among.DistinctBy(subject => subjects[subject].Group).Count();

    /// <summary>Deals the groups, largest first, each to the fold that has least of its classes.</summary>
    public List<int>[] Deal(IReadOnlyList<int> among, int folds, SeededRandom random)
    {
        var (dealt, counts) = (Enumerable.Range(0, folds).Select(_ => new List<int>()).ToArray(), new int[folds, 2]);
        double[] totals =
        [
            Math.Max(1, among.Count(subject => !subjects[subject].IsAdhd)),
            Math.Max(1, among.Count(subject => subjects[subject].IsAdhd)),
        ];
        foreach (
            var group in random
                .Shuffled(among.GroupBy(subject => subjects[subject].Group))
                .OrderByDescending(group => group.Count())
        )
        {
            int[] own =
            [
                group.Count(subject => !subjects[subject].IsAdhd),
                group.Count(subject => subjects[subject].IsAdhd),
            ];
            var fold = Enumerable
                .Range(0, folds)
                .MinBy(each =>
                    (own[0] * counts[each, 0] / totals[0] + own[1] * counts[each, 1] / totals[1], dealt[each].Count)
                );
            dealt[fold].AddRange(group);
            (counts[fold, 0], counts[fold, 1]) = (counts[fold, 0] + own[0], counts[fold, 1] + own[1]);
        }

        return dealt;
    }

    /// <summary>Takes about <paramref name="share"/> of the subjects for validation, unless that would leave a class untrained.</summary>
    public SubjectSplit WithValidation(
        IReadOnlyList<int> training,
        IReadOnlyList<int> test,
        double share,
        SeededRandom random
    )
    {
        var validation =
            share > 0
                ? Deal(training, (int)Math.Clamp(Math.Round(1 / share), 2, Math.Max(2, Groups(training))), random)[0]
                : [];
        List<int> rest = [.. training.Except(validation).Order()];
        return HasBothClasses(rest)
            ? new SubjectSplit(rest, [.. validation.Order()], [.. test.Order()])
            : new SubjectSplit([.. training.Order()], [], [.. test.Order()]);
    }

    /// <summary>
    /// Leaving one subject out always leaves their class the smaller, which biases the pooled AUC low.
    /// So every fold trains on the same number of each class.
    /// </summary>
    public List<int> Balanced(IReadOnlyList<int> training, IReadOnlyList<int> all, SeededRandom random)
    {
        var size = Math.Min(
            training.CountBy(subject => subjects[subject].IsAdhd).Min(count => count.Value),
            all.CountBy(subject => subjects[subject].IsAdhd).Min(count => count.Value) - 1
        );
        return
        [
            .. random
                .Shuffled(training)
                .GroupBy(subject => subjects[subject].IsAdhd)
                .SelectMany(same => same.Take(Math.Max(1, size))),
        ];
    }

    public bool HasBothClasses(IEnumerable<int> among) =>
        among.Select(subject => subjects[subject].IsAdhd).Distinct().Count() == 2;
}
