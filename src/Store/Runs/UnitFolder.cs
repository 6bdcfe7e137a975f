using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Store.Runs;

/// <summary>
/// What one unit of a run has stored. Every write is under a <see cref="Lease"/>, and reads take the highest whole
/// file.
/// </summary>
public sealed class UnitFolder(StoreFolder store, string units, string id)
{
    private const string ResultStem = "result";
    private const string CheckpointStem = "checkpoint";
    private const int CheckpointsKept = 2;

    private readonly string _folder = $"{units}/{StoreName.Check(id)}";

    public string Id => id;

    /// <summary>Whether the unit has finished. Its result is the last thing that it writes.</summary>
    public bool IsDone => TryReadResult<object>() is not null;

    /// <summary>Whether it is done, and any weights that its result names are there and whole too.</summary>
    public bool IsWhole => TryReadResult<ResultFiles>() is { } result && HasWholeWeights(result);

    /// <summary>The store names of its results, whole or not, highest first.</summary>
    public IEnumerable<string> Results => Lease.Newest(store, _folder, ResultStem);

    /// <summary>The store names of all that it keeps. Checkpoints come and go, and are not among them.</summary>
    public IEnumerable<string> Files => store.FileNames(_folder).Except(Lease.Newest(store, _folder, CheckpointStem));

    /// <summary>
    /// Stores the result, which marks the unit as done. It drops the checkpoints that led to it, and any damaged files
    /// that it replaces.
    /// </summary>
    public void WriteResult<T>(Lease lease, T result)
    {
        List<string> replaced = [.. CheckpointsUpTo(lease), .. Results.SelectMany(DamagedFilesOf)];
        store.Write($"{_folder}/{lease.Stamp(ResultStem)}.json", result);
        replaced.ForEach(store.Delete);
    }

    public T? TryReadResult<T>()
        where T : class => Results.Select(store.TryRead<T>).FirstOrDefault(result => result is not null);

    /// <summary>The result of a unit that is known to be done.</summary>
    /// <exception cref="StoreException">It is damaged or missing.</exception>
    public T ReadResult<T>()
        where T : class
    {
        // Reading a damaged result says so, and is not waited for.
        T? Find() => TryReadResult<T>() ?? Results.Select(store.Read<T>).FirstOrDefault();

        return store.Await($"{_folder}/{ResultStem}", Find);
    }

    /// <summary>
    /// Stores a checkpoint. The one before it stays, in case this one is ever damaged; a successor's are never touched.
    /// </summary>
    public void SaveCheckpoint(Lease lease, long step, ArrayPack state)
    {
        Save($"{lease.Stamp(CheckpointStem)}-s{step:D12}", state);
        foreach (var checkpoint in CheckpointsUpTo(lease).Skip(CheckpointsKept))
            store.Delete(checkpoint);
    }

    /// <summary>The highest checkpoint whose checksum holds, or null.</summary>
    public ArrayFile? OpenCheckpoint() => TryOpenArrays(CheckpointStem);

    /// <summary>
    /// Stores arrays, such as a model's weights, and returns their name in the store. <paramref name="stem"/> is one
    /// word.
    /// </summary>
    public string SaveArrays(Lease lease, string stem, ArrayPack arrays) => Save(lease.Stamp(stem), arrays);

    /// <summary>The highest arrays saved as <paramref name="stem"/> whose checksum holds, or null.</summary>
    public ArrayFile? TryOpenArrays(string stem)
    {
        foreach (var name in Lease.Newest(store, _folder, stem))
        {
            try
            {
                if (Checksum.Holds(store, name))
                    return ArrayFile.Open(store, name);
            }
            catch (StoreException) when (!store.Exists(name))
            {
                // Its writer replaced it since the listing.
            }
        }

        return null;
    }

    private bool HasWholeWeights(ResultFiles result) =>
        result.Weights is not { } weights || (store.Exists(weights) && Checksum.Holds(store, weights));

    /// <summary>A result with its weights, if either is damaged.</summary>
    private List<string> DamagedFilesOf(string name)
    {
        if (store.TryRead<ResultFiles>(name) is not { } result)
            return [name];

        return HasWholeWeights(result) ? [] : [name, result.Weights!];
    }

    /// <summary>The checkpoints of this lease and of lower ones, highest first.</summary>
    private IEnumerable<string> CheckpointsUpTo(Lease lease)
    {
        var stamped = $"{_folder}/{lease.Stamp(CheckpointStem)}";
        return Lease
            .Newest(store, _folder, CheckpointStem)
            .Where(name => string.CompareOrdinal(name, 0, stamped, 0, stamped.Length) <= 0);
    }

    private string Save(string stem, ArrayPack arrays)
    {
        using var file = store.Stage(_folder);
        var hash = arrays.WriteTo(file.Append);
        var name = Checksum.NameOf(stem, hash);
        file.Commit(name);
        return $"{_folder}/{name}";
    }

    /// <summary>What any unit's result says of other files.</summary>
    /// <param name="Weights">The store name of a final model's weights.</param>
    private sealed record ResultFiles(string? Weights);
}
