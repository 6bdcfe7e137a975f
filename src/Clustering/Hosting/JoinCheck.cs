using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Says which seeds a node still waits for, once the wait is too long for a healthy start.</summary>
internal static class JoinCheck
{
    /// <summary>Warns of long waits from now on. The task ends when the node has joined.</summary>
    public static Task Watch(Node node)
    {
        var joined = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Cluster.Get(node.System).RegisterOnMemberUp(joined.SetResult);
        _ = WarnWhenOverdue(node, joined.Task);
        if (node.Has(Roles.Seed))
            _ = WarnOfAbsentSeeds(node, joined.Task);
        return joined.Task;
    }

    /// <summary>What to check when a node does not join.</summary>
    public static string Advice(NodeOptions options)
    {
        var majority = SeedFinder.Majority(options);
        if (options.KubernetesSelector is { } labels)
            return $"Check that {majority} or more pods labelled {labels} are running.";

        var seeds = SeedFinder.Listed(options);
        if (seeds.Count == 1)
            return $"Check that its seed is running, at {seeds[0]}.";
        return $"Check that {majority} or more of its seeds are running: {string.Join(", ", seeds)}. "
            + "A new cluster needs the first of them.";
    }

    /// <summary>Warns if the node has not joined after a quarter of the time that it has to.</summary>
    private static async Task WarnWhenOverdue(Node node, Task joined)
    {
        var patience = Patience(node.Options);
        await Task.Delay(patience);
        if (joined.IsCompleted || node.Stopping.IsCancellationRequested)
            return;

        var advice = Advice(node.Options);
        node.Log.LogWarning("This node has waited {Seconds} seconds to join. {Advice}", patience.TotalSeconds, advice);
    }

    /// <summary>Once a seed has joined, gives the other listed seeds as long again, and names the absent.</summary>
    private static async Task WarnOfAbsentSeeds(Node node, Task joined)
    {
        await joined;
        await Task.Delay(Patience(node.Options));
        if (node.Stopping.IsCancellationRequested)
            return;

        foreach (var seed in AbsentSeeds(node))
        {
            node.Log.LogWarning(
                "The seed at {Seed} is not in the cluster. Start it, or correct the list of seeds.",
                seed
            );
        }
    }

    private static TimeSpan Patience(NodeOptions options) => TimeSpan.FromSeconds(options.JoinSeconds / 4);

    private static IEnumerable<string> AbsentSeeds(Node node)
    {
        var members = Cluster.Get(node.System).State.Members;
        var present = members.Select(member => member.Address.HostAndPort());
        return node.Options.SeedList.Except(present, StringComparer.OrdinalIgnoreCase);
    }
}
