using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Recordings;
using AdhdEeg.Store;
using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering;

/// <summary>
/// What the actors and commands of one node share: its settings, store, threads, metrics and log.
/// It starts no actor system and opens no port, so a test can simply construct one.
/// </summary>
public sealed class Node(NodeOptions options, ILogger log) : IDisposable
{
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(4);

    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Func<Task>> _whenStopping = [];
    private readonly Lazy<NodeMetrics> _metrics = new();
    private ActorSystem? _system;

    public NodeOptions Options => options;

    public ILogger Log => log;

    public StoreFolder Store { get; } = new(options.Store) { Patience = TimeSpan.FromSeconds(options.StoreLagSeconds) };

    public DataRoots Roots { get; } = options.Embedded ? DataRoots.Anywhere : DataRoots.Under(options.DataList);

    public NodeMetrics Metrics => _metrics.Value;

    /// <summary>For work that waits on the store.</summary>
    public WorkPool Disk { get; } = new("disk", 4 + 2 * options.Cores);

    /// <summary>For preparing and extracting, with a thread for each core.</summary>
    public WorkPool Compute { get; } = new("preprocess", options.Cores);

    /// <summary>Cancelled when the node is to put down its work.</summary>
    public CancellationToken Stopping => _stopping.Token;

    /// <summary>The host's actor system, for commands. An actor uses that of its context.</summary>
    public ActorSystem System
    {
        get => _system ?? throw new InvalidOperationException("The node has not started.");
        internal set => _system = value;
    }

    /// <summary>The job coordinator, on whichever seed holds it.</summary>
    public IActorRef Coordinator { get; set; } = ActorRefs.Nobody;

    /// <summary>Where this node serves HTTP.</summary>
    public string? Endpoint { get; internal set; }

    /// <summary>Why the node is not ready for work, or null.</summary>
    public string? Unready =>
        StoreRefused || IsUp
            ? SeedShortage ?? StoreProblem
            : $"This node is not up in a cluster. It needs {SeedFinder.Majority(options)} of the seeds.";

    /// <summary>
    /// Why this seed must start no job, or null. Seeds that leave one by one take no majority with them, so those that
    /// are left could otherwise work beside a new cluster of the others.
    /// </summary>
    public string? SeedShortage
    {
        get
        {
            if (options.Embedded || !IsUp || !Has(Roles.Seed))
                return null;

            var state = Cluster.Get(System).State;
            var seeds = state.Members.Except(state.Unreachable).Count(IsVotingSeed);
            var majority = SeedFinder.Majority(options);
            return seeds >= majority ? null : $"This seed sees {seeds} of the {majority} seeds that make a majority.";
        }
    }

    internal bool IsUp =>
        _system is not null && Cluster.Get(_system) is { IsTerminated: false, SelfMember.Status: MemberStatus.Up };

    internal string? StoreProblem { get; set; } = "The coordinator has not yet shown this node its store.";

    /// <summary>A node stays ready on a full store, since a prune must still reach it.</summary>
    internal bool IsStoreFull { get; set; }

    /// <summary>Whether the node left the cluster because its store is another.</summary>
    internal bool StoreRefused { get; set; }

    /// <summary>Whether the node, which must have started, has one of the <see cref="Roles"/>.</summary>
    public bool Has(string role) => Cluster.Get(System).SelfRoles.Contains(role);

    /// <summary>Has <see cref="StopWork"/> wait for <paramref name="finish"/>. Call it before the start.</summary>
    public void WhenStopping(Func<Task> finish) => _whenStopping.Add(finish);

    /// <summary>Cancels <see cref="Stopping"/>, and gives work in hand a few seconds, as for a checkpoint.</summary>
    public async Task StopWork()
    {
        await _stopping.CancelAsync();
        var finished = Task.WhenAll(_whenStopping.Select(finish => finish()));
        await finished.WaitAsync(TimeToFinish).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Lets the node's threads end, once they have done what is queued.</summary>
    public void Dispose()
    {
        Disk.Dispose();
        Compute.Dispose();
    }

    private static bool IsVotingSeed(Member member) =>
        member.HasRole(Roles.Seed) && member.Status is MemberStatus.Joining or MemberStatus.Up;
}
