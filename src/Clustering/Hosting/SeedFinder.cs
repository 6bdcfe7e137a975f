using System.Diagnostics;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Discovery;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Finds the seeds, in a list or among Kubernetes's pods, and joins them.</summary>
internal static class SeedFinder
{
    /// <summary>The name of the seed pods' port for other nodes.</summary>
    private const string PortName = "remoting";

    private static readonly TimeSpan LookupInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LookupTimeout = TimeSpan.FromSeconds(10);

    /// <summary>How many seeds must be there for a cluster to start.</summary>
    public static int Majority(NodeOptions options)
    {
        var seeds = options.KubernetesSelector is null ? Listed(options).Count : options.SeedCount;
        return seeds / 2 + 1;
    }

    /// <summary>The seeds that the settings list, or else the usual one on this machine.</summary>
    public static IReadOnlyList<string> Listed(NodeOptions options) =>
        options.SeedList.Count > 0 ? options.SeedList : [$"127.0.0.1:{NodeOptions.SeedPort}"];

    /// <summary>Starts to join, and returns at once.</summary>
    public static void Join(Node node)
    {
        var options = node.Options;
        var cluster = Cluster.Get(node.System);
        if (options.KubernetesSelector is not null)
            _ = JoinPods(node);
        else if (options.Embedded || (options.Seeds is null && node.Has(Roles.Seed)))
            cluster.Join(cluster.SelfAddress);
        else
            JoinSeeds(node, Listed(options));
    }

    /// <summary>Only the first seed may start a new cluster, and only if none of the others is in one.</summary>
    private static void JoinSeeds(Node node, IReadOnlyList<string> seeds)
    {
        node.Log.LogInformation("Looking for the cluster at {Seeds}.", string.Join(", ", seeds));
        var cluster = Cluster.Get(node.System);
        var prefix = $"{cluster.SelfAddress.Protocol}://{node.System.Name}@";
        cluster.JoinSeedNodes(seeds.Select(seed => Address.Parse(prefix + seed)));
    }

    private static async Task JoinPods(Node node) => JoinSeeds(node, await WaitForSeedPods(node));

    /// <summary>Waits a while for every seed, so that all nodes agree on the first, then for a majority.</summary>
    private static async Task<List<string>> WaitForSeedPods(Node node)
    {
        var options = node.Options;
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                var seeds = await ListSeedPods(node.System);
                var wantsAll = clock.Elapsed.TotalSeconds < options.FailureSeconds;
                if (seeds.Count >= (wantsAll ? options.SeedCount : Majority(options)))
                    return seeds;
                node.Log.LogInformation(
                    "Found {Count} of {Wanted} seed pods. Waiting for more.",
                    seeds.Count,
                    options.SeedCount
                );
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                node.Log.LogWarning("The seed pods cannot be listed: {Cause}", error.GetBaseException().Message);
            }

            await Task.Delay(LookupInterval, node.Stopping);
        }
    }

    /// <summary>Each as HOST:PORT, in an order that is the same on every node.</summary>
    private static async Task<List<string>> ListSeedPods(ActorSystem system)
    {
        var pods = await Discovery.Get(system).Default.Lookup(new Lookup(system.Name, PortName), LookupTimeout);
        var seeds = new List<string>();
        foreach (var pod in pods.Addresses)
        {
            if (pod.Port is { } port)
                seeds.Add(new IPEndPoint(pod.Address!, port).ToString());
        }

        seeds.Sort(StringComparer.Ordinal);
        return seeds;
    }
}
