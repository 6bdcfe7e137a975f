namespace AdhdEeg.Learning.Networks.Processors;

/// <summary>How many fits of each kind may share a step on one GPU.</summary>
internal sealed class CompanySizes
{
    /// <summary>
    /// Bounds the memory of a shared step by its input. It is room for 85 fits on 16 coloured images.
    /// </summary>
    private const long MostFloatsInAStep = 16 << 20;

    /// <summary>For each kind of fit that has run out of memory, the size to try next.</summary>
    private readonly Dictionary<object, int> _reduced = [];

    public int Largest(object kind, Architecture architecture)
    {
        if (_reduced.TryGetValue(kind, out var reduced))
            return reduced;
        return (int)Math.Max(1, MostFloatsInAStep / architecture.BatchSize / architecture.FloatsPerExample);
    }

    /// <param name="kind">The kind that ran out of memory.</param>
    /// <param name="largestTried">The size of its largest company in that round.</param>
    public void Halve(object kind, int largestTried) => _reduced[kind] = largestTried / 2;

    /// <summary>Gives the kinds that have left their full size again, since a shortage of memory can pass.</summary>
    public void ForgetAllBut(IEnumerable<object> present)
    {
        foreach (var kind in _reduced.Keys.Except(present).ToList())
            _reduced.Remove(kind);
    }
}
