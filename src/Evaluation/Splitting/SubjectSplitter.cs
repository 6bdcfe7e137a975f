using AdhdEeg.Signal;

namespace AdhdEeg.Evaluation.Splitting;

/// <summary>Splits subjects, keeping each group whole and the classes in proportion.</summary>
public sealed class SubjectSplitter(IReadOnlyList<Subject> subjects)
{
    public IReadOnlyList<Subject> Subjects => subjects;

    /// <summary>The groups that some subjects fall into, in the order that they first appear.</summary>
    public List<int[]> Groups(IEnumerable<int> among) =>
        [.. among.GroupBy(subject => subjects[subject].Group).Select(group => group.ToArray())];

    /// <summary>Deals the groups, largest first, each to the fold that has least of its classes.</summary>
    public List<int>[] Deal(IReadOnlyList<int> among, int folds, SeededRandom random)
    {
        var total = CountClasses(among);
        var dealt = Enumerable.Range(0, folds).Select(_ => new List<int>()).ToArray();
        var held = new ClassCounts[folds];
        foreach (var group in random.Shuffled(Groups(among)).OrderByDescending(group => group.Length))
        {
            var counts = CountClasses(group);

            // Of folds that hold as little, the one with the fewest subjects takes the group.
            var chosen = Enumerable.Range(0, folds).MinBy(fold => (Load(held[fold], counts, total), dealt[fold].Count));
            dealt[chosen].AddRange(group);
            held[chosen] = held[chosen].Plus(counts);
        }

        return dealt;
    }

    /// <summary>
    /// Takes about <paramref name="share"/> of the training subjects for validation, unless that would leave a class
    /// with nobody to train on.
    /// </summary>
    public SubjectSplit WithValidation(
        IReadOnlyList<int> training,
        IReadOnlyList<int> test,
        double share,
        SeededRandom random
    )
    {
        var validation = share > 0 ? TakeShare(training, share, random) : [];
        if (!HasBothClasses(training.Except(validation)))
            validation = [];
        return new SubjectSplit([.. training.Except(validation).Order()], [.. validation.Order()], [.. test.Order()]);
    }

    /// <summary>
    /// Leaving one subject out always leaves their class the smaller, which biases the pooled AUC low.
    /// So every fold trains on the same number of each class.
    /// </summary>
    public List<int> Balanced(IReadOnlyList<int> training, IReadOnlyList<int> all, SeededRandom random)
    {
        var inEveryFold = Math.Min(SizeOfSmallerClass(training), SizeOfSmallerClass(all) - 1);
        var classes = random.Shuffled(training).GroupBy(IsAdhd);
        return [.. classes.SelectMany(members => members.Take(Math.Max(1, inEveryFold)))];
    }

    public bool HasBothClasses(IEnumerable<int> among) => among.Select(IsAdhd).Distinct().Count() == 2;

    /// <summary>The share of each class that a fold holds already, weighted by the group's members of it.</summary>
    private static double Load(ClassCounts fold, ClassCounts group, ClassCounts total)
    {
        var ofControls = (double)(group.Controls * fold.Controls) / Math.Max(1, total.Controls);
        var ofAdhd = (double)(group.Adhd * fold.Adhd) / Math.Max(1, total.Adhd);
        return ofControls + ofAdhd;
    }

    /// <summary>One of about 1 / <paramref name="share"/> folds.</summary>
    private List<int> TakeShare(IReadOnlyList<int> among, double share, SeededRandom random)
    {
        var mostFolds = Math.Max(2, Groups(among).Count);
        var folds = (int)Math.Clamp(Math.Round(1 / share), 2, mostFolds);
        return Deal(among, folds, random)[0];
    }

    private bool IsAdhd(int subject) => subjects[subject].IsAdhd;

    /// <summary>A class that has nobody does not count as the smaller.</summary>
    private int SizeOfSmallerClass(IEnumerable<int> among) => among.CountBy(IsAdhd).Min(count => count.Value);

    private ClassCounts CountClasses(IReadOnlyList<int> among)
    {
        var adhd = among.Count(IsAdhd);
        return new ClassCounts(among.Count - adhd, adhd);
    }

    private readonly record struct ClassCounts(int Controls, int Adhd)
    {
        public ClassCounts Plus(ClassCounts other) => new(Controls + other.Controls, Adhd + other.Adhd);
    }
}
