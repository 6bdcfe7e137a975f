namespace AdhdEeg.Evaluation.Batches;

/// <summary>
/// Each class's subjects in the order of recording. Neighbours in a chain share a diagnosis, so that cannot make them
/// alike.
/// </summary>
internal sealed class Chains
{
    private Chains(IEnumerable<int[]> chains) => All = [.. chains];

    public IReadOnlyList<int[]> All { get; }

    /// <summary>A chain for each value of the subjects 0 to n - 1, who are in the order of recording.</summary>
    public static Chains By<T>(IEnumerable<T> values) =>
        new(values.Index().GroupBy(subject => subject.Item, subject => subject.Index).Select(chain => chain.ToArray()));

    /// <summary>One chain of all the subjects, whatever their classes.</summary>
    public static Chains OfEveryone(int subjects) =>
        new([
            [.. Enumerable.Range(0, subjects)],
        ]);

    /// <param name="groups">Each subject's group.</param>
    public Breaks CountBreaks(IReadOnlyList<int> groups) =>
        new(All.Sum(chain => ObservedBreaks(chain, groups)), All.Sum(chain => ExpectedBreaks(chain, groups)));

    private static int ObservedBreaks(int[] chain, IReadOnlyList<int> groups) =>
        chain.Zip(chain.Skip(1)).Count(link => groups[link.First] != groups[link.Second]);

    /// <summary>
    /// A shuffled chain of n has n - 1 links. Each leads out of a group of g with probability g (n - g) / (n (n - 1)).
    /// </summary>
    private static double ExpectedBreaks(int[] chain, IReadOnlyList<int> groups)
    {
        var sizes = chain.CountBy(subject => groups[subject]).Select(group => (double)group.Value);
        return sizes.Sum(size => size * (chain.Length - size)) / chain.Length;
    }
}
