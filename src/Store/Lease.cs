using System.Globalization;

namespace AdhdEeg.Store;

/// <summary>
/// A writer's right to a name that changes. Each write is a new file named by its lease, and the highest whole one
/// wins, so a writer that was given up for dead cannot undo what its successor wrote.
/// </summary>
/// <param name="Term">Claimed from the store, so no two coordinators share one.</param>
/// <param name="Attempt">Counts up within the term.</param>
public readonly record struct Lease(long Term, int Attempt)
{
    /// <summary>Claims a term above every one before it. The store keeps the claims in <c>epochs/</c>.</summary>
    public static long ClaimTerm(StoreFolder store)
    {
        var highest = 0L;
        foreach (var claim in store.Files("epochs"))
        {
            if (long.TryParse(claim.Name, CultureInfo.InvariantCulture, out var taken))
                highest = Math.Max(highest, taken);
        }

        // The listing may lag, and another coordinator may be claiming at the same time.
        var term = highest + 1;
        while (!store.Claim($"epochs/{term:D10}"))
            term++;
        return term;
    }

    /// <summary>
    /// The names in <paramref name="folder"/> that were written as <paramref name="stem"/> under any lease, highest
    /// first.
    /// </summary>
    public static IEnumerable<string> Newest(StoreFolder store, string folder, string stem) =>
        store
            .Files(folder)
            .Where(file => file.Name.StartsWith($"{stem}.e", StringComparison.Ordinal))
            .Reverse()
            .Select(file => $"{folder}/{file.Name}");

    /// <summary>The start of a file's name under this lease. Such names sort as their leases do.</summary>
    public string Stamp(string stem) => $"{stem}.e{Term:D10}-a{Attempt:D6}";
}
