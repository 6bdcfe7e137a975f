namespace AdhdEeg.Evaluation.Batches;

/// <summary>
/// Each class's subjects in the order of recording. Neighbours in a chain share a diagnosis, so that cannot make them
/// alike.
/// </summary>
internal sealed class Chains
{
    /// <param name="isAdhd">The class of the subjects 0 to n - 1, who are in the order of recording.</param>
    public Chains(IReadOnlyList<bool> isAdhd)
    {
        var classes = Enumerable.Range(0, isAdhd.Count).GroupBy(subject => isAdhd[subject]);
        ByClass = [.. classes.Select(members => members.ToArray())];
    }

    public IReadOnlyList<int[]> ByClass { get; }

    /// <summary>How many pairs of neighbours there are.</summary>
    public int Links => ByClass.Sum(chain => chain.Length - 1);

    /// <summary>The share of neighbours that are in one group, corrected for chance as Cohen's kappa is.</summary>
    /// <param name="groups">Each subject's group.</param>
    public double Kappa(IReadOnlyList<int> groups)
    {
        var observed = ByClass.Sum(chain => LinksWithinGroups(chain, groups));
        var expected = ByClass.Sum(chain => ExpectedLinksWithinGroups(chain, groups));

        // Where each class is one group, the order can show nothing.
        var room = Links - expected;
        return room > 0 ? (observed - expected) / room : 0;
    }

    private static int LinksWithinGroups(int[] chain, IReadOnlyList<int> groups) =>
        chain.Zip(chain.Skip(1)).Count(link => groups[link.First] == groups[link.Second]);

    /// <summary>
    /// A shuffled chain of n has n - 1 links. Each lies within a group of g with probability g (g - 1) / (n (n - 1)).
    /// </summary>
    private static double ExpectedLinksWithinGroups(int[] chain, IReadOnlyList<int> groups)
    {
        var sizes = chain.CountBy(subject => groups[subject]).Select(group => (double)group.Value);
        return sizes.Sum(size => size * (size - 1)) / chain.Length;
    }
}
