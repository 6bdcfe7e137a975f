using AdhdEeg.Cli.Tests.Commands;
using AdhdEeg.Cli.Tests.Harness;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer<LongestFirst>]

namespace AdhdEeg.Cli.Tests.Harness;

/// <summary>
/// Starts the longest collections first: the clusters that compute, those that mostly wait, and the terminals.
/// A long one that started last would run alone, with a core idle.
/// </summary>
internal sealed class LongestFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderByDescending(collection => IsLong(collection.TestCollectionDisplayName))];

    // A class with no named collection is a collection of its own, which carries the class's name.
    private static bool IsLong(string name) =>
        name is "cluster" or "quiet cluster" || name.Contains(nameof(TerminalTests), StringComparison.Ordinal);
}
