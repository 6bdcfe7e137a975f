using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Messages;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Discovery.KubernetesApi;
using Akka.Hosting;
using Akka.Remote.Hosting;
using Microsoft.Extensions.Logging;
using static System.FormattableString;
using AkkaLogLevel = Akka.Event.LogLevel;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Akka's configuration for a node. HOCON text holds only what Akka.Hosting has no option for.</summary>
internal static class AkkaSettings
{
    /// <summary>A cluster of one has no other node to wait for, so each interval that delays it is cut short.</summary>
    private const string EmbeddedHocon = """
        akka.coordinated-shutdown.run-by-actor-system-terminate = off
        akka.cluster {
          periodic-tasks-initial-delay = 0ms
          leader-actions-interval = 100ms
          sharding { retry-interval = 50ms, rebalance-interval = 1h }
        }
        """;

    public static void WithNodeSettings(
        this AkkaConfigurationBuilder akka,
        NodeOptions options,
        IEnumerable<string> roles,
        ILogger log
    )
    {
        akka.AddSetup(new AkkaLog.Destination(log, options.Embedded));
        akka.ConfigureLoggers(loggers => ConfigureLoggers(loggers, options));
        akka.WithCustomSerializer("adhdeeg", [typeof(IMessage)], system => new MessageSerializer(system));
        akka.WithStrictSerialization();
        akka.WithRemoting(Remoting(options));
        akka.WithClustering(Membership(options, roles));
        akka.WithShardingDistributedData(data => data.Durable.Keys = []);
        if (options.KubernetesSelector is not null)
            WithSeedPods(akka, options);

        var hocon = options.Embedded ? $"{Hocon(options)}\n{EmbeddedHocon}" : Hocon(options);
        akka.AddHocon(hocon, HoconAddMode.Prepend);
    }

    /// <summary>For the coordinator on the seeds, and for its proxy on every node.</summary>
    public static ClusterSingletonOptions CoordinatorSingleton(NodeOptions options) =>
        new()
        {
            Role = Roles.Seed,
            BufferSize = 100,
            SingletonIdentificationInterval = TimeSpan.FromMilliseconds(options.Embedded ? 10 : 250),

            // A proxy gives this warning as soon as it starts. NodeAgent gives it when the wait is really long.
            LogSingletonIdentificationFailure = false,
        };

    private static void ConfigureLoggers(LoggerConfigBuilder loggers, NodeOptions options)
    {
        loggers.ClearLoggers().AddLogger<AkkaLog>();
        loggers.LogLevel = options.LogLevel is "Debug" or "Trace" ? AkkaLogLevel.InfoLevel : AkkaLogLevel.WarningLevel;
        loggers.DeadLetterOptions = new DeadLetterOptions { ShouldLog = TriStateValue.None, LogDuringShutdown = false };
    }

    private static RemoteOptions Remoting(NodeOptions options)
    {
        var remoting = new RemoteOptions { HostName = options.Host, Port = options.Port };
        if (options.TlsCertificate is not null)
        {
            remoting.EnableSsl = true;
            remoting.Ssl = MutualTls.BetweenNodes(options);
        }

        return remoting;
    }

    /// <summary>Only seeds count towards a majority, so that losing the workers never downs the seeds.</summary>
    private static ClusterOptions Membership(NodeOptions options, IEnumerable<string> roles) =>
        new()
        {
            Roles = [.. roles],
            MinimumNumberOfMembersPerRole = new() { [Roles.Seed] = SeedFinder.Majority(options) },
            SplitBrainResolver = new KeepMajorityOption { Role = Roles.Seed },
            FailureDetector = new PhiAccrualFailureDetectorOptions
            {
                AcceptableHeartbeatPause = TimeSpan.FromMilliseconds(HalfFailureMilliseconds(options)),
            },
        };

    /// <summary>A silent node is marked unreachable after half of its time, and removed after the other half.</summary>
    private static int HalfFailureMilliseconds(NodeOptions options) => (int)(1000 * (options.FailureSeconds / 2));

    private static void WithSeedPods(AkkaConfigurationBuilder akka, NodeOptions options) =>
        akka.WithKubernetesDiscovery(
            new KubernetesDiscoveryOptions
            {
                PodLabelSelector = options.KubernetesSelector,
                PodNamespace = options.KubernetesNamespace,
                PodNamespacePath = Path.Combine(options.KubernetesAccount, "namespace"),
                ApiTokenPath = Path.Combine(options.KubernetesAccount, "token"),
                ApiCaPath = Path.Combine(options.KubernetesAccount, "ca.crt"),
                ApiServiceHostEnvName = SetApiHostVariable(),
            }
        );

    /// <summary>
    /// Discovery puts a variable's value into a URL as it is, and Kubernetes gives an IPv6 address without brackets.
    /// This sets a variable that has them, and returns its name.
    /// </summary>
    private static string SetApiHostVariable()
    {
        const string Name = "ADHDEEG_KUBERNETES_API_HOST";
        if (Environment.GetEnvironmentVariable("KUBERNETES_SERVICE_HOST") is { } host)
            Environment.SetEnvironmentVariable(Name, Addresses.BeforePort(host));
        return Name;
    }

    private static string Hocon(NodeOptions options) =>
        Invariant(
            $$"""
            akka {
              stdout-loglevel = OFF
              logger-startup-timeout = 60s
              coordinated-shutdown { run-by-clr-shutdown-hook = off, exit-clr = off }
              remote {
                startup-timeout = 60s
                retry-gate-closed-for = 1s
                # This also limits the handshake. On a busy machine, a seed listens seconds before it can answer.
                dot-netty.tcp.connection-timeout = 15s
                # With this on, two nodes on Linux could listen on the same port.
                dot-netty.tcp.tcp-reuse-addr = off
              }
              cluster {
                # Otherwise the first seed would start a cluster without a majority.
                allow-weakly-up-members = off
                gossip-interval = 500ms
                seed-node-timeout = 3s
                retry-unsuccessful-join-after = 4s
                split-brain-resolver {
                  stable-after = {{HalfFailureMilliseconds(options)}}ms
                  down-all-when-unstable = off
                }
                sharding {
                  retry-interval = 1s
                  # A node that joins gets its share of the shards within seconds.
                  rebalance-interval = 2s
                  least-shard-allocation-strategy {
                    rebalance-absolute-limit = {{Shards.Count}}
                    rebalance-relative-limit = 1.0
                  }
                }
              }
            }
            """
        );
}
