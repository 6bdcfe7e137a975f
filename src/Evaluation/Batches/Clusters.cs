using System.Numerics.Tensors;

namespace AdhdEeg.Evaluation.Batches;

/// <summary>The grouping of signatures that best follows the order of recording. It is made without the diagnoses.</summary>
internal sealed class Clusters
{
    private const int MostGroups = 6;

    /// <summary>A smaller cluster is a few odd recordings, and no batch. They join the nearest that is larger.</summary>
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

        Kappa = _centres.Count > 1 ? chains.Kappa([.. subjects.Select(GroupOf)]) : 0;
    }

    /// <inheritdoc cref="BatchFindings.Kappa"/>
    public double Kappa { get; }

    /// <summary>Tries each number of groups, and takes the fewest that reach the highest kappa.</summary>
    /// <param name="subjects">Two or more, in the order of recording.</param>
    public static Clusters Best(IReadOnlyList<SubjectSignature> subjects, DistanceMatrix distances, Chains chains)
    {
        var tree = new WardTree(distances);
        var counts = Enumerable.Range(2, Math.Min(MostGroups, subjects.Count) - 1);
        return counts.Select(count => new Clusters(subjects, tree.Cut(count), chains)).MaxBy(each => each.Kappa)!;
    }

    /// <summary>A subject who was not clustered takes the group with the nearest centre.</summary>
    public int GroupOf(SubjectSignature subject)
    {
        if (_members.TryGetValue(subject.Name, out var group))
            return group;
        return _centres.Index().MinBy(centre => TensorPrimitives.Distance<float>(centre.Item, subject.Values)).Index;
    }
}
