using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Clustering.Wire;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using Akka.Cluster.Tools.Singleton;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering;

/// <summary>One member of the cluster: its actor system and what its roles share. Roles are added, and then it starts.</summary>
public sealed class Node(NodeOptions options, ILoggerFactory logging) : IAsyncDisposable
{
    private const string CoordinatorName = "coordinator";

    private readonly Dictionary<string, Action> _roles = [];
    private readonly List<Action> _whenAdmitted = [];
    private readonly List<Func<Task>> _whenStopping = [];
    private readonly CancellationTokenSource _stopping = new();
    private readonly Lazy<NodeMetrics> _metrics = new();
    private ActorSystem? _system;

    public NodeOptions Options => options;

    public ILogger Log { get; } = logging.CreateLogger("AdhdEeg");

    public StoreFolder Store { get; } = new(options.Store) { Patience = TimeSpan.FromSeconds(options.StoreLagSeconds) };

    public DataRoots Roots { get; } = options.Embedded ? DataRoots.Anywhere : DataRoots.Under(options.DataList);

    public NodeMetrics Metrics => _metrics.Value;

    /// <summary>For work that waits on the store.</summary>
    public WorkPool Disk { get; } = new("disk", 4 + 2 * options.Cores);

    public CancellationToken Stopping => _stopping.Token;

    public ActorSystem System => _system ?? throw new InvalidOperationException("The node has not started.");

    /// <summary>The job coordinator, on whichever seed holds it.</summary>
    public IActorRef Coordinator { get; private set; } = ActorRefs.Nobody;

    /// <summary>What roles serve over HTTP, beside health and metrics.</summary>
    public List<Action<IEndpointRouteBuilder>> Routes { get; } = [];

    /// <summary>Where this node serves HTTP.</summary>
    public string? Endpoint { get; internal set; }

    /// <summary>Why the node is not ready for work, or null.</summary>
    public string? Unready =>
        StoreRefused || IsUp
            ? StoreProblem
            : $"This node is not up in a cluster. It needs {SeedFinder.Majority(options)} of the seeds.";

    internal bool IsUp =>
        _system is not null && Cluster.Get(_system) is { IsTerminated: false, SelfMember.Status: MemberStatus.Up };

    internal string? StoreProblem { get; set; } = "The coordinator has not yet shown this node its store.";

    /// <summary>Whether the node left the cluster because its store is another.</summary>
    internal bool StoreRefused { get; set; }

    public bool Has(string role) => _roles.ContainsKey(role);

    /// <summary>Adds a role, whose <paramref name="start"/> runs once the actor system exists.</summary>
    public Node AddRole(string role, Action start)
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

    /// <summary>Has the node wait for <paramref name="finish"/> after <see cref="Stopping"/> and before it leaves.</summary>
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
        var joining = SeedFinder.Join(this);
        Coordinator = System.ActorOf(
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
            System.ActorOf(Props.Create(() => new NodeAgent(this)), "agent");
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
        await _stopping.CancelAsync();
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

    internal void Admit() => _whenAdmitted.ForEach(start => start());
}
