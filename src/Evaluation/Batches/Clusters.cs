using System.Numerics.Tensors;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>The grouping of signatures that best follows the order of recording.</summary>
internal sealed class Clusters
{
    private const int MostGroups = 6;

    /// <summary>
    /// A smaller cluster is a few odd recordings, and no batch. They join the nearest that is larger.
    /// </summary>
    private const int SmallestGroup = 4;

    /// <summary>The group of each subject who is in a large enough cluster, by name.</summary>
    private readonly Dictionary<string, int> _members = [];

    /// <summary>The mean signature of each group.</summary>
    private readonly List<float[]> _centres = [];

    private Clusters(IReadOnlyList<SubjectSignature> subjects, int[] clusters, Chains chains)
    {
        var byCluster = subjects.Index().GroupBy(subject => clusters[subject.Index], subject => subject.Item);
        foreach (var members in byCluster.Where(members => members.Count() >= SmallestGroup))
        {
            foreach (var member in members)
                _members[member.Name] = _centres.Count;
            _centres.Add(SubjectSignature.Mean([.. members.Select(member => member.Values)]));
        }

        if (_centres.Count < 2)
            return;
        var groups = subjects.Select(GroupOf).ToList();
        WithinClasses = chains.CountBreaks(groups);
        OverBothClasses = Chains.OfEveryone(subjects.Count).CountBreaks(groups);
    }

    public Breaks WithinClasses { get; }

    /// <summary>With everyone in one chain, there are more breaks where the groups split neighbours by class.</summary>
    public Breaks OverBothClasses { get; }

    /// <summary>Tries each number of groups. It takes the clearest, or the highest kappa where none is clear.</summary>
    /// <param name="subjects">Two or more, in the order of recording.</param>
    public static Clusters Best(IReadOnlyList<SubjectSignature> subjects, DistanceMatrix distances, Chains chains)
    {
        var tree = new WardTree(distances);
        var counts = Enumerable.Range(2, Math.Min(MostGroups, subjects.Count) - 1);
        var candidates = counts.Select(count => new Clusters(subjects, tree.Cut(count), chains)).ToList();
        return candidates.Where(each => each.WithinClasses.AreClear).MaxBy(each => each.WithinClasses.Margin)
            ?? candidates.MaxBy(each => each.WithinClasses.Kappa)!;
    }

    /// <summary>Of two clear clusterings, the one that better follows everyone's order. The first wins a tie.</summary>
    public static Clusters Clearer(Clusters first, Clusters second)
    {
        if (!second.WithinClasses.AreClear)
            return first;
        if (!first.WithinClasses.AreClear)
            return second;
        return second.OverBothClasses.Margin > first.OverBothClasses.Margin ? second : first;
    }

    /// <summary>A subject who was not clustered takes the group with the nearest centre.</summary>
    public int GroupOf(SubjectSignature subject)
    {
        if (_members.TryGetValue(subject.Name, out var group))
            return group;
        return _centres.Index().MinBy(centre => TensorPrimitives.Distance<float>(centre.Item, subject.Values)).Index;
    }
}
