using Akka;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>
/// Starts and stops a node's actor system with its host.
/// Akka is not given the host's lifetime, which it would end with the actor system: a node that has left the cluster
/// for having the wrong store goes on saying so over HTTP.
/// </summary>
internal sealed class NodeService(
    Node node,
    AkkaConfigurationBuilder akka,
    IServiceProvider services,
    ILogger<AkkaHostedService> logger
) : AkkaHostedService(akka, services, logger, applicationLifetime: null)
{
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!node.Options.Embedded)
            node.Endpoint = NodeHttp.Endpoint(ServiceProvider.GetRequiredService<IServer>(), node.Options);

        // A port in use fails here, with one line. In the base method, it would print a stack trace twice.
        node.System = ServiceProvider.GetRequiredService<ActorSystem>();
        SeedFinder.Join(node);
        await base.StartAsync(cancellationToken);

        // A node also leaves without its host being stopped, as on "cluster leave".
        CoordinatedShutdown
            .Get(node.System)
            .AddTask(CoordinatedShutdown.PhaseServiceRequestsDone, "finish-work", FinishWork);
    }

    /// <summary>Hands the node's work over, and leaves the cluster. An embedded node just stops.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await node.StopWork();
        if (node.Options.Embedded)
            await node.System.Terminate();
        else
            await base.StopAsync(CancellationToken.None);
    }

    private async Task<Done> FinishWork()
    {
        await node.StopWork();
        return Done.Instance;
    }
}
