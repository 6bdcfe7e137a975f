using AdhdEeg.Clustering;
using AdhdEeg.Store.Jobs;

namespace AdhdEeg.PreprocessNode;

/// <summary>
/// The build plans that a node has read lately. Every message names a plan, and a plan never changes.
/// </summary>
internal sealed class PlanCache(Node node)
{
    private const int MostPlans = 8;

    private readonly OrderedDictionary<string, Task<BuildPlan>> _plans = [];

    public Task<BuildPlan> Read(string name)
    {
        lock (_plans)
        {
            if (_plans.TryGetValue(name, out var known) && !known.IsFaulted)
                return known;

            if (_plans.Count == MostPlans)
                _plans.RemoveAt(0);
            var reading = node.Disk.Run(() => node.Store.Read<BuildPlan>(name));
            _plans[name] = reading;
            return reading;
        }
    }
}
