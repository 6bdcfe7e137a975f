using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.DistributedData;
using static System.FormattableString;

namespace AdhdEeg.Clustering.Wire;

/// <summary>Akka's configuration for a node.</summary>
internal static class AkkaSettings
{
    /// <summary>A cluster of one has nobody to wait for, so every interval that delays its start is cut short.</summary>
    private const string Alone = """
        akka.coordinated-shutdown.run-by-actor-system-terminate = off
        akka.cluster {
          periodic-tasks-initial-delay = 0ms
          leader-actions-interval = 100ms
          singleton-proxy.singleton-identification-interval = 10ms
          sharding { retry-interval = 50ms, rebalance-interval = 1h }
        }
        """;

    public static Config For(NodeOptions options, IEnumerable<string> roles, int majority)
    {
        var pause = options.FailureSeconds / 2;
        var shared = Invariant(
            $$"""
            akka {
              loggers = ["{{typeof(AkkaLog).FullName}}, AdhdEeg.Clustering"]
              loglevel = {{(options.LogLevel is "Debug" or "Trace" ? "INFO" : "WARNING")}}
              stdout-loglevel = OFF
              logger-startup-timeout = 60s
              log-dead-letters = off
              log-dead-letters-during-shutdown = off
              actor {
                provider = cluster
                serializers.adhdeeg = "{{typeof(MessageSerializer).FullName}}, AdhdEeg.Clustering"
                serialization-bindings { "{{typeof(IMessage).FullName}}, AdhdEeg.Messages" = adhdeeg }
                serialization-settings.allow-unregistered-types = off
              }
              remote {
                startup-timeout = 60s
                retry-gate-closed-for = 1s
                dot-netty.tcp { hostname = "{{options.Host}}", port = {{options.Port}}, enable-ssl = {{(
                options.TlsCertificate is null ? "false" : "true"
            )}}, connection-timeout = 5s }
              }
              coordinated-shutdown { run-by-clr-shutdown-hook = off, exit-clr = off }
              cluster {
                roles = [{{string.Join(", ", roles)}}]
                role.seed.min-nr-of-members = {{majority}}
                allow-weakly-up-members = off
                gossip-interval = 500ms
                seed-node-timeout = 3s
                retry-unsuccessful-join-after = 4s
                failure-detector.acceptable-heartbeat-pause = {{(int)(1000 * pause)}}ms
                downing-provider-class = "Akka.Cluster.SBR.SplitBrainResolverProvider, Akka.Cluster"
                split-brain-resolver { active-strategy = keep-majority, keep-majority.role = seed, stable-after = {{(int)(
                1000 * pause
            )}}ms, down-all-when-unstable = off }
                singleton-proxy { singleton-identification-interval = 250ms, buffer-size = 100 }
                # A proxy gives this warning as soon as it starts. NodeAgent gives it when the wait is really long.
                singleton-proxy.log-singleton-identification-failure = off
                sharding {
                  role = preprocess
                  state-store-mode = ddata
                  remember-entities = off
                  passivate-idle-entity-after = off
                  retry-interval = 1s
                  rebalance-interval = 2s
                  least-shard-allocation-strategy { rebalance-absolute-limit = {{Shards.Count}}, rebalance-relative-limit = 1.0 }
                  distributed-data.durable.keys = []
                }
              }
            }
            """
        );
        return ConfigurationFactory
            .ParseString(options.Embedded ? $"{shared}\n{Alone}" : shared)
            .WithFallback(ClusterSharding.DefaultConfig())
            .WithFallback(ClusterSingleton.DefaultConfig())
            .WithFallback(DistributedData.DefaultConfig());
    }
}
