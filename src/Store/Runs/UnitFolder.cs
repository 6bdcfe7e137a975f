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

    /// <summary>The store names of the unit's safetensors files.</summary>
    public IEnumerable<string> ArrayFiles =>
        store
            .Files(_folder)
            .Where(file => file.Extension == Checksum.Extension)
            .Select(file => $"{_folder}/{file.Name}");

    /// <summary>Stores the result, which marks the unit as done, and drops the checkpoints that led to it.</summary>
    public void WriteResult<T>(Lease lease, T result)
    {
        store.Write($"{_folder}/{lease.Stamp(ResultStem)}.json", result);
        foreach (var checkpoint in CheckpointsUpTo(lease))
            store.Delete(checkpoint);
    }

    public T? TryReadResult<T>()
        where T : class =>
        Lease.Newest(store, _folder, ResultStem).Select(store.TryRead<T>).FirstOrDefault(result => result is not null);

    /// <summary>The result of a unit that is known to be done.</summary>
    public T ReadResult<T>()
        where T : class => store.Await($"{_folder}/{ResultStem}", TryReadResult<T>);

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
}
