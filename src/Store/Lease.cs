using System.Globalization;

namespace AdhdEeg.Store;

/// <summary>
/// A writer's right to a name that changes. Each write is a new file named by its lease, and the highest whole one wins,
/// so a writer that was given up for dead cannot undo what its successor wrote.
/// </summary>
/// <param name="Epoch">Claimed from the store, so no two coordinators share one.</param>
/// <param name="Attempt">Counts up within the epoch.</param>
public readonly record struct Lease(long Epoch, int Attempt)
{
    /// <summary>Claims an epoch above every one before it.</summary>
    public static long ClaimEpoch(StoreFolder store)
    {
        var epoch =
            store
                .Files("epochs")
                .Select(file => long.TryParse(file.Name, CultureInfo.InvariantCulture, out var taken) ? taken : 0)
                .DefaultIfEmpty()
                .Max() + 1;
        while (!store.Claim($"epochs/{epoch:D10}"))
            epoch++;
        return epoch;
    }

    /// <summary>The names in <paramref name="folder"/> that were written as <paramref name="stem"/> under any lease, highest first.</summary>
    public static IEnumerable<string> Newest(StoreFolder store, string folder, string stem) =>
        store
            .Files(folder)
            .Where(file => file.Name.StartsWith($"{stem}.e", StringComparison.Ordinal))
            .Reverse()
            .Select(file => $"{folder}/{file.Name}");

    /// <summary>The start of a file's name under this lease. Such names sort as their leases do.</summary>
    public string Stamp(string stem) => $"{stem}.e{Epoch:D10}-a{Attempt:D6}";
}
