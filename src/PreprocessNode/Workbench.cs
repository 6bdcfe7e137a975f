using AdhdEeg.Clustering;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.PreprocessNode;

/// <summary>What a node's subject and segment actors share: its cores, and the plans that it has read.</summary>
internal sealed class Workbench(Node node)
{
    private const int MostPlans = 8;

    private readonly OrderedDictionary<string, Task<BuildPlan>> _plans = [];

    public Node Node => node;

    public StoreFolder Store => node.Store;

    public Task<BuildPlan> Plan(string name)
    {
        lock (_plans)
        {
            if (_plans.TryGetValue(name, out var plan) && !plan.IsFaulted)
                return plan;
            if (_plans.Count == MostPlans)
                _plans.RemoveAt(0);
            return _plans[name] = node.Disk.Run(() => Store.Read<BuildPlan>(name));
        }
    }

    /// <summary>Runs a step on a core, and then waits for its files to reach the disk without holding that core.</summary>
    public async Task<T> Compute<T>(Func<PendingWrites, T> step, CancellationToken cancellation)
    {
        using var writes = new PendingWrites(Store);
        var result = await node.Compute.Run(() => step(writes), cancellation).ConfigureAwait(false);
        await node.Disk.Run(writes.Commit, CancellationToken.None).ConfigureAwait(false);
        return result;
    }
}
