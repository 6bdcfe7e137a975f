namespace AdhdEeg.Evaluation.Batches;

/// <summary>
/// Hierarchical clustering by Ward's method: each step joins the two clusters that add least to the sum of squares.
/// </summary>
/// <remarks>
/// It follows a chain of nearest neighbours until two are each other's nearest, and joins those. That takes time in
/// the square of the points (Murtagh, 1983).
/// </remarks>
internal sealed class WardTree
{
    /// <summary>The squared distances between clusters. A cluster has the number of one of its points.</summary>
    private readonly float[][] _costs;

    /// <summary>Each cluster's points. It is 0 once the cluster has joined another.</summary>
    private readonly int[] _sizes;

    private readonly List<Merge> _merges = [];

    public WardTree(DistanceMatrix distances)
    {
        var points = Enumerable.Range(0, distances.Count).ToArray();
        _costs = Array.ConvertAll(points, point => Array.ConvertAll(distances.Row(point), value => value * value));
        _sizes = Array.ConvertAll(points, _ => 1);

        var chain = new Stack<int>();
        while (_merges.Count < points.Length - 1)
        {
            var last = chain.Count > 0 ? chain.Pop() : Array.FindIndex(_sizes, size => size > 0);
            int? before = chain.Count > 0 ? chain.Peek() : null;
            var nearest = NearestTo(last, preferred: before);
            if (nearest == before)
            {
                Join(chain.Pop(), last);
            }
            else
            {
                chain.Push(last);
                chain.Push(nearest);
            }
        }
    }

    /// <summary>Each point's cluster when <paramref name="count"/> are left. Their numbers mean nothing.</summary>
    public int[] Cut(int count)
    {
        var clusters = Enumerable.Range(0, _sizes.Length).ToArray();
        foreach (var merge in _merges.OrderBy(merge => merge.Cost).Take(clusters.Length - count))
            clusters.AsSpan().Replace(clusters[merge.Absorbed], clusters[merge.Kept]);
        return clusters;
    }

    /// <param name="preferred">The cluster that wins a tie, so that the chain cannot go round in a circle.</param>
    private int NearestTo(int cluster, int? preferred)
    {
        var costs = _costs[cluster];
        var nearest = preferred;
        for (var other = 0; other < costs.Length; other++)
        {
            var isCandidate = other != cluster && _sizes[other] > 0;
            if (isCandidate && (nearest is null || costs[other] < costs[nearest.Value]))
                nearest = other;
        }

        return nearest!.Value;
    }

    /// <summary>The joined cluster's distances follow from the old ones, by Lance and Williams's formula.</summary>
    private void Join(int kept, int absorbed)
    {
        var between = _costs[kept][absorbed];
        for (var other = 0; other < _sizes.Length; other++)
        {
            var size = _sizes[other];
            if (size == 0 || other == kept || other == absorbed)
                continue;
            var toKept = (_sizes[kept] + size) * (double)_costs[kept][other];
            var toAbsorbed = (_sizes[absorbed] + size) * (double)_costs[absorbed][other];
            var cost = (toKept + toAbsorbed - size * (double)between) / (_sizes[kept] + _sizes[absorbed] + size);
            _costs[kept][other] = (float)cost;
            _costs[other][kept] = (float)cost;
        }

        _sizes[kept] += _sizes[absorbed];
        _sizes[absorbed] = 0;
        _merges.Add(new Merge(kept, absorbed, between));
    }

    private readonly record struct Merge(int Kept, int Absorbed, float Cost);
}
