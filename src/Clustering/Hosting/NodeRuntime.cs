using AdhdEeg.Clustering.Wire;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster.Tools.Singleton;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Runs the actor system of a node. Roles are added, and then it starts.</summary>
public sealed class NodeRuntime(NodeOptions options, ILoggerFactory logging) : IAsyncDisposable
{
    private const string CoordinatorName = "coordinator";

    private readonly Dictionary<string, Action> _roles = [];
    private readonly List<Action> _whenAdmitted = [];
    private readonly List<Func<Task>> _whenStopping = [];
    private ActorSystem? _system;

    public Node Node { get; } = new(options, logging.CreateLogger("AdhdEeg"));

    public ActorSystem System => Node.System;

    /// <summary>What roles serve over HTTP, beside health and metrics.</summary>
    public List<Action<IEndpointRouteBuilder>> Routes { get; } = [];

    /// <summary>Adds a role, whose <paramref name="start"/> runs once the actor system exists.</summary>
    public NodeRuntime AddRole(string role, Action start)
    {
        _roles.Add(role, start);
        return this;
    }

    /// <summary>Runs <paramref name="start"/> once the node is known to share the coordinator's store.</summary>
    public void WhenAdmitted(Action start)
    {
        if (options.Embedded)
            start();
        else
            _whenAdmitted.Add(start);
    }

    /// <summary>Has the node wait for <paramref name="finish"/> after <see cref="Node.Stopping"/> and before it leaves.</summary>
    public void WhenStopping(Func<Task> finish) => _whenStopping.Add(finish);

    /// <summary>Runs the coordinator on the oldest seed.</summary>
    public void HostCoordinator(Props coordinator) =>
        System.ActorOf(
            ClusterSingletonManager.Props(
                coordinator,
                PoisonPill.Instance,
                ClusterSingletonManagerSettings.Create(System).WithRole(Roles.Seed)
            ),
            CoordinatorName
        );

    /// <summary>Starts the actor system and the roles, and asks to join.</summary>
    public async Task Start()
    {
        var config = SeedFinder.WithDiscovery(
            AkkaSettings.For(options, _roles.Keys, SeedFinder.Majority(options)),
            options
        );
        var akkaLog = new AkkaLog.Destination(logging.CreateLogger("Akka"), options.Embedded);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config), akkaLog);
        _system = ActorSystem.Create(
            "adhdeeg",
            options.TlsCertificate is null ? setup : setup.And(MutualTls.Setup(options))
        );
        Node.System = _system;
        var joining = SeedFinder.Join(Node);
        Node.Coordinator = System.ActorOf(
            ClusterSingletonProxy.Props(
                $"/user/{CoordinatorName}",
                ClusterSingletonProxySettings.Create(System).WithRole(Roles.Seed)
            ),
            "coordinator-proxy"
        );
        foreach (var start in _roles.OrderBy(role => role.Key == Roles.Seed).Select(role => role.Value))
            start();
        if (!options.Embedded)
        {
            Action admit = Admit;
            System.ActorOf(Props.Create(() => new NodeAgent(Node, admit)), "agent");
            CoordinatedShutdown
                .Get(System)
                .AddTask(CoordinatedShutdown.PhaseServiceRequestsDone, "finish-work", () =>
                    Finish().ContinueWith(_ => Akka.Done.Instance, TaskScheduler.Default)
                );
        }

        await joining;
    }

    /// <summary>Stops the work in hand, which gives a trainer time for a checkpoint. An embedded cluster needs no more before its process ends.</summary>
    public async Task Finish()
    {
        await Node.StopWork();
        await Task.WhenAll(_whenStopping.Select(finish => finish()))
            .WaitAsync(TimeSpan.FromSeconds(4))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Hands the node's work over, and leaves the cluster.</summary>
    public async ValueTask DisposeAsync()
    {
        await Finish();
        if (_system is null)
            return;
        await (
            options.Embedded
                ? _system.Terminate()
                : CoordinatedShutdown.Get(_system).Run(CoordinatedShutdown.ClrExitReason.Instance)
        );
    }

    private void Admit() => _whenAdmitted.ForEach(start => start());
}
