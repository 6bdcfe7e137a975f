using AdhdEeg.Clustering;
using AdhdEeg.Messages;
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
        IWork request,
        Func<PendingWrites, T> work,
        CancellationToken cancellation
    )
    {
        using var writes = new PendingWrites(node.Store);
        var result = await node.Compute.RunFor(JobOf(request), () => work(writes), cancellation);
        await node.Disk.Run(writes.Commit, CancellationToken.None);
        return result;
    }

    /// <summary>A job keeps all its plans in one folder, which stands for it here.</summary>
    private static string JobOf(IWork request) => Path.GetDirectoryName(request.Plan) ?? "";
}
