using AdhdEeg.Clustering.Wire;
using Akka.Configuration;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Clustering.Tests.Wire;

public class AkkaSettingsTests
{
    [Fact]
    public void Only_seeds_count_towards_a_majority()
    {
        var cluster = Configure(new NodeOptions { Seeds = "a:1,b:1,c:1" }).GetConfig("akka.cluster");

        Assert.Equal(2, cluster.GetInt("role.seed.min-nr-of-members"));
        Assert.Equal("keep-majority", cluster.GetString("split-brain-resolver.active-strategy"));
        Assert.Equal("seed", cluster.GetString("split-brain-resolver.keep-majority.role"));
    }

    [Fact]
    public void A_silent_node_is_removed_after_two_halves_of_the_failure_time()
    {
        var cluster = Configure(new NodeOptions { FailureSeconds = 5 }).GetConfig("akka.cluster");

        Assert.Equal(2.5, cluster.GetTimeSpan("failure-detector.acceptable-heartbeat-pause").TotalSeconds);
        Assert.Equal(2.5, cluster.GetTimeSpan("split-brain-resolver.stable-after").TotalSeconds);
    }

    [Fact]
    public void A_handshake_may_take_as_long_as_a_member_may_be_silent_by_default()
    {
        var options = new NodeOptions();

        var handshake = Configure(options).GetTimeSpan("akka.remote.dot-netty.tcp.connection-timeout");

        Assert.InRange(handshake.TotalSeconds, options.FailureSeconds, options.JoinSeconds / 4);
    }

    [Theory]
    [InlineData("::1")]
    [InlineData("[::1]")]
    [InlineData("node-1.example")]
    public void The_host_reaches_akka_as_it_was_written(string host) =>
        Assert.Equal(host, Configure(new NodeOptions { Host = host }).GetString("akka.remote.dot-netty.tcp.hostname"));

    [Theory]
    [InlineData("app.kubernetes.io/name=adhdeeg,app.kubernetes.io/component=seed", "/var/run/account")]
    [InlineData("role in (seed), !retired", "/an account//c++")]
    [InlineData("seed", @"C:\new\account")]
    public void The_settings_for_kubernetes_reach_its_discovery_as_they_were_written(string selector, string account)
    {
        var options = new NodeOptions
        {
            KubernetesSelector = selector,
            KubernetesAccount = account,
            KubernetesNamespace = "eeg",
        };
        var discovery = Configure(options).GetConfig("akka.discovery");

        Assert.Equal("kubernetes-api", discovery.GetString("method"));
        Assert.Contains("KubernetesApi", discovery.GetString("kubernetes-api.class"), StringComparison.Ordinal);
        Assert.Equal(selector, discovery.GetString("kubernetes-api.pod-label-selector"));
        Assert.Equal("eeg", discovery.GetString("kubernetes-api.pod-namespace"));
        Assert.Equal(Path.Combine(account, "token"), discovery.GetString("kubernetes-api.api-token-path"));
        Assert.Equal(Path.Combine(account, "ca.crt"), discovery.GetString("kubernetes-api.api-ca-path"));
        Assert.Equal(Path.Combine(account, "namespace"), discovery.GetString("kubernetes-api.pod-namespace-path"));
    }

    private static Config Configure(NodeOptions options)
    {
        var akka = new AkkaConfigurationBuilder(new ServiceCollection(), "test");
        akka.WithNodeSettings(options, [Roles.Seed], NullLogger.Instance);
        return akka.Configuration.Value;
    }
}
