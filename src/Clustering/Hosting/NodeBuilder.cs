using AdhdEeg.Clustering.Wire;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Collects what each role of a node runs, and builds the host that runs it.</summary>
public sealed class NodeBuilder(NodeOptions options, ILoggerFactory logging)
{
    private const string SystemName = "adhdeeg";

    // Every node finds the coordinator at /user/coordinator/singleton.
    private const string ManagerName = "coordinator";
    private const string SingletonName = "singleton";

    private readonly List<string> _roles = [];
    private readonly List<Action> _whenAdmitted = [];
    private readonly List<Action<IEndpointRouteBuilder>> _routes = [];
    private readonly List<Action<AkkaConfigurationBuilder>> _akkaAdditions = [];
    private Func<Props>? _coordinator;

    public Node Node { get; } = new(options, logging.CreateLogger("AdhdEeg"));

    /// <summary>Makes the node a member of the cluster in one of the <see cref="Roles"/>.</summary>
    public NodeBuilder AddRole(string role)
    {
        _roles.Add(role);
        return this;
    }

    /// <summary>Runs <paramref name="start"/> once the node is known to share the coordinator's store.</summary>
    public NodeBuilder WhenAdmitted(Action start)
    {
        _whenAdmitted.Add(start);
        return this;
    }

    /// <summary>Serves more over HTTP than health and metrics. An embedded cluster serves nothing.</summary>
    public NodeBuilder AddRoutes(Action<IEndpointRouteBuilder> map)
    {
        _routes.Add(map);
        return this;
    }

    /// <summary>Adds to the actor system's settings, or to what it starts, after the node's own.</summary>
    public NodeBuilder AddToAkka(Action<AkkaConfigurationBuilder> configure)
    {
        _akkaAdditions.Add(configure);
        return this;
    }

    /// <summary>
    /// Runs the coordinator here whenever this is the oldest seed.
    /// <paramref name="coordinator"/> is called once, when the actor system has started.
    /// </summary>
    public NodeBuilder AddCoordinator(Func<Props> coordinator)
    {
        _coordinator = coordinator;
        return this;
    }

    /// <summary>The host handles no signals: its owner starts and stops it.</summary>
    public IHost Build()
    {
        var host = new HostBuilder();

        // Services stop in reverse order, so health and metrics are served until the node has left the cluster.
        if (!options.Embedded)
            host.AddNodeHttp(Node, _routes);
        return host.ConfigureServices(AddServices).Build();
    }

    private void AddServices(IServiceCollection services)
    {
        services.AddSingleton(logging);
        services.AddSingleton(_ => Node);
        services.AddSingleton<IHostLifetime, OwnedLifetime>();
        services.AddAkka<NodeService>(SystemName, (akka, _) => ConfigureAkka(akka));
    }

    private void ConfigureAkka(AkkaConfigurationBuilder akka)
    {
        akka.WithNodeSettings(options, _roles, logging.CreateLogger("Akka"));

        var singleton = AkkaSettings.CoordinatorSingleton(options);
        akka.WithSingletonProxy<CoordinatorKey>(ManagerName, SingletonName, singleton);
        akka.WithActors((_, registry) => Node.Coordinator = registry.Get<CoordinatorKey>());

        // An embedded cluster has one store by construction. Its shard regions must exist before its coordinator.
        if (options.Embedded)
            akka.WithActors((_, _) => Admit());
        if (_coordinator is { } coordinator)
        {
            akka.WithSingleton<CoordinatorManagerKey>(
                ManagerName,
                SingletonName,
                (_, _, _) => coordinator(),
                singleton,
                createProxyToo: false
            );
        }

        if (!options.Embedded)
            akka.WithActors((system, _) => system.ActorOf(NodeAgent.Create(Node, Admit), "agent"));
        foreach (var configure in _akkaAdditions)
            configure(akka);
    }

    private void Admit()
    {
        foreach (var start in _whenAdmitted)
            start();
    }

    /// <summary>Names the proxy of the coordinator in Akka's registry of actors.</summary>
    private sealed class CoordinatorKey;

    /// <summary>Names the actor that starts the coordinator on a seed.</summary>
    private sealed class CoordinatorManagerKey;

    /// <summary>Replaces the default lifetime, which would take over the signals of the whole process.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
