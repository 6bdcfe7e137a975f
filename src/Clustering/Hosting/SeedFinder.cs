using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Discovery;
using Akka.Discovery.KubernetesApi;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Finds the seeds, in a list or among Kubernetes's pods, and joins them.</summary>
internal static class SeedFinder
{
    private const string PortName = "remoting";

    /// <summary>How many seeds must be there for a cluster to start.</summary>
    public static int Majority(NodeOptions options) =>
        (options.KubernetesSelector is null ? Math.Max(1, options.SeedList.Count) : options.SeedCount) / 2 + 1;

    /// <summary>The seeds that the settings list, or else the usual one on this machine.</summary>
    public static List<string> Listed(NodeOptions options) =>
        [.. options.SeedList.DefaultIfEmpty($"127.0.0.1:{NodeOptions.SeedPort}")];

    public static Config WithDiscovery(Config config, NodeOptions options) =>
        options.KubernetesSelector is null
            ? config
            : ConfigurationFactory
                .ParseString(
                    $$"""
                    akka.discovery {
                      method = kubernetes-api
                      kubernetes-api {
                        pod-label-selector = {{Quote(options.KubernetesSelector)}}
                        api-token-path = {{Quote(Path.Combine(options.KubernetesAccount, "token"))}}
                        api-ca-path = {{Quote(Path.Combine(options.KubernetesAccount, "ca.crt"))}}
                        pod-namespace-path = {{Quote(Path.Combine(options.KubernetesAccount, "namespace"))}}
                        {{(options.KubernetesNamespace is { } space ? $"pod-namespace = {Quote(space)}" : "")}}
                      }
                    }
                    """
                )
                .WithFallback(config)
                .WithFallback(KubernetesDiscovery.DefaultConfiguration())
                .WithFallback(DiscoveryProvider.DefaultConfiguration());

    /// <summary>Only the first seed may start a new cluster, and only if none of the others is in one.</summary>
    public static async Task Join(Node node)
    {
        var (cluster, options) = (Cluster.Get(node.System), node.Options);
        if (options.Embedded || (options is { Seeds: null, KubernetesSelector: null } && node.Has(Roles.Seed)))
        {
            cluster.Join(cluster.SelfAddress);
            return;
        }

        var seeds = options.KubernetesSelector is null ? Listed(options) : await FromPods(node);
        node.Log.LogInformation("Looking for the cluster at {Seeds}.", string.Join(", ", seeds));
        cluster.JoinSeedNodes(
            seeds.Select(seed =>
                Akka.Actor.Address.Parse($"{cluster.SelfAddress.Protocol}://{node.System.Name}@{seed}")
            )
        );
    }

    private static string Quote(string text) => JsonSerializer.Serialize(text);

    /// <summary>Seeds wait a while for all their peers, so that each puts the same one first.</summary>
    private static async Task<List<string>> FromPods(Node node)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1), node.Stopping))
        {
            try
            {
                var pods = await Discovery
                    .Get(node.System)
                    .Default.Lookup(new Lookup(node.System.Name, PortName), TimeSpan.FromSeconds(10));
                List<string> seeds =
                [
                    .. pods
                        .Addresses.Where(pod => pod.Port is not null)
                        .Select(pod => new IPEndPoint(pod.Address!, pod.Port!.Value).ToString())
                        .Order(StringComparer.Ordinal),
                ];
                if (
                    seeds.Count
                    >= (
                        clock.Elapsed.TotalSeconds < node.Options.FailureSeconds
                            ? node.Options.SeedCount
                            : Majority(node.Options)
                    )
                )
                    return seeds;
                node.Log.LogInformation(
                    "Found {Count} of {Wanted} seed pods. Waiting for more.",
                    seeds.Count,
                    node.Options.SeedCount
                );
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                node.Log.LogWarning("The seed pods cannot be listed: {Cause}", error.GetBaseException().Message);
            }
        }
    }
}
