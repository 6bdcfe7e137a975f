using AdhdEeg.Store;
using AdhdEeg.Store.Runs;

namespace AdhdEeg.Learning;

/// <summary>What one fit is given besides its examples.</summary>
/// <param name="Seed">Decides all of its random draws.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record Fitting(long Seed, CancellationToken Cancellation)
{
    /// <summary>Where a network keeps its checkpoints. With null it keeps none.</summary>
    public LeasedFolder? Checkpoints { get; init; }

    public Action<UnitProgress> Progress { get; init; } = _ => { };

    /// <summary>Where any unit of the run may keep what the others would also compute.</summary>
    public LeasedFolder? Shared { get; init; }

    /// <summary>
    /// Groups of recordings, test ones among them, that share a t-SNE map. Only a published protocol gives them.
    /// </summary>
    public IReadOnlyList<int[]>? EmbeddedTogether { get; init; }
}

/// <summary>A folder of a run, and the lease under which this trainer writes to it.</summary>
internal sealed record LeasedFolder(UnitFolder Folder, Lease Lease);
