using AdhdEeg.Clustering.Hosting;
using Akka.Cluster;
using Microsoft.Extensions.Logging.Abstractions;

namespace AdhdEeg.Clustering.Tests.Hosting;

public sealed class NodeHttpTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    public void Dispose()
    {
        _http.Dispose();
        _folder.Dispose();
    }

    /// <summary>The manifests set http-host to "::", and host to the pod's address, of either family.</summary>
    [Theory]
    [InlineData("127.0.0.1", "127.0.0.1")]
    [InlineData("::1", "[::1]")]
    public async Task A_node_on_every_address_answers_both_families_and_names_its_host(string host, string written)
    {
        Assert.SkipUnless(Loopback.HasIPv6, "This machine has no IPv6 loopback address.");
        var options = new NodeOptions
        {
            Store = _folder.Path,
            Cores = 1,
            Host = host,
            HttpHost = "::",
        };
        var builder = new NodeBuilder(options, NullLoggerFactory.Instance).AddRole(Roles.Seed);
        using var running = builder.Build();
        await running.StartAsync();
        try
        {
            var node = builder.Node;
            var port = new Uri(node.Endpoint!).Port;

            Assert.Equal($"http://{written}:{port}", node.Endpoint);
            Assert.Equal(written, Cluster.Get(node.System).SelfAddress.Host);
            Assert.Equal("live\n", await _http.GetStringAsync($"http://127.0.0.1:{port}/health/live"));
            Assert.Equal("live\n", await _http.GetStringAsync($"http://[::1]:{port}/health/live"));
        }
        finally
        {
            await running.StopAsync();
        }
    }
}
