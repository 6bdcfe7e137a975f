using AdhdEeg.Clustering;
using AdhdEeg.Store;

namespace AdhdEeg.PreprocessNode;

/// <summary>How subject and segment actors use their node's cores.</summary>
internal static class Computing
{
    /// <summary>
    /// Runs work on a core, and then waits for its files to reach the disk without holding that core.
    /// </summary>
    public static async Task<T> ComputeAndCommit<T>(
        this Node node,
        Func<PendingWrites, T> work,
        CancellationToken cancellation
    )
    {
        using var writes = new PendingWrites(node.Store);
        var result = await node.Compute.Run(() => work(writes), cancellation);
        await node.Disk.Run(writes.Commit, CancellationToken.None);
        return result;
    }
}
