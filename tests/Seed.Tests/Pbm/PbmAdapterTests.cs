using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Seed.Pbm;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;
using Petabridge.Cmd;
using Petabridge.Cmd.Host;

namespace AdhdEeg.Seed.Tests.Pbm;

/// <summary>The adapter on a real seed, with the double in place of the package.</summary>
public sealed class PbmAdapterTests : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private IHost? _host;

    public async ValueTask DisposeAsync()
    {
        await _host!.StopAsync();
        _host.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_seed_listens_on_loopback_despite_the_default_of_the_package_and_runs_its_catalogue()
    {
        var seed = await StartSeed(new NodeOptions { Store = _folder["store"], Cores = 1 });
        Assert.Equal("127.0.0.1:9110", PetabridgeCmd.Get(seed.System).ListensOn);

        await UntilReady(seed);
        var pbm = new PbmClient(seed.System);
        Assert.Equal([new CommandResponse("There are no jobs.")], await pbm.Run("job list"));

        var responses = await pbm.Run("dataset build --cohort any --set train.epochs=1 --set train.epoks=2 --quick");
        var refusal = Assert.IsType<ErroredCommandResponse>(Assert.Single(responses));
        Assert.Contains("epoks", refusal.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_cluster_of_a_local_command_does_not_listen()
    {
        var seed = await StartSeed(NodeOptions.ForEmbedded(_folder["store"]));
        Assert.Null(PetabridgeCmd.Get(seed.System).ListensOn);
    }

    private static async Task UntilReady(Node seed)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (seed.Unready is not null)
            await Task.Delay(TimeSpan.FromMilliseconds(50), patience.Token);
    }

    private async Task<Node> StartSeed(NodeOptions options)
    {
        var builder = new NodeBuilder(options, NullLoggerFactory.Instance).AddSeedRole();
        PbmAdapter.AddTo(builder);
        _host = builder.Build();
        await _host.StartAsync();
        return builder.Node;
    }
}
