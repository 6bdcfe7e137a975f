using System.Diagnostics;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>
/// Reports a node to the coordinator, and checks that the two see the same store before the node takes any work.
/// It also logs the members that come and go, and ends a node whose last seed has left.
/// </summary>
internal sealed class NodeAgent : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongSilence = TimeSpan.FromSeconds(30);

    private readonly Node _node;
    private readonly Action _admit;
    private readonly IActorRef _watch;
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly Stopwatch _coordinatorSilence = Stopwatch.StartNew();

    /// <summary>Runs while the coordinator's mark is missing from this node's store.</summary>
    private readonly Stopwatch _markMissing = new();
    private bool _isLookingForMark;
    private bool _isAdmitted;

    public NodeAgent(Node node, Action admit)
    {
        _node = node;
        _admit = admit;
        _watch = Context.ActorOf(Props.Create<NodeWatch>(node), "watch");
        Receive<ReportDue>(_ => Report());
        Receive<StoreMark>(_ => node.IsUp, LookForMark);
        Receive<MarkLookup>(OnLookup);
        Receive<ClusterEvent.UnreachableMember>(lost => OnUnreachable(lost.Member));
        Receive<ClusterEvent.MemberUp>(up => LogUp(up.Member));
        Receive<ClusterEvent.MemberRemoved>(removed => OnRemoved(removed.Member));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>The agent calls <paramref name="admit"/> once, when it first finds the coordinator's mark.</summary>
    public static Props Create(Node node, Action admit) => Props.Create(() => new NodeAgent(node, admit));

    protected override void PreStart()
    {
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.UnreachableMember),
            typeof(ClusterEvent.MemberUp),
            typeof(ClusterEvent.MemberRemoved)
        );
        Timers.StartPeriodicTimer(nameof(ReportDue), new ReportDue(), TimeSpan.Zero, ReportInterval);
    }

    private void Report()
    {
        var endpoint = _node.Has(Roles.Seed) ? _node.Endpoint : null;
        _node.Coordinator.Tell(new NodeReport(_cluster.SelfAddress.ToString(), _node.Options.Cores, endpoint));
        if (!_node.IsUp)
            _coordinatorSilence.Restart();
        if (_coordinatorSilence.Elapsed < LongSilence)
            return;

        _node.Log.LogWarning("The job coordinator has not answered for {Seconds} seconds.", LongSilence.TotalSeconds);
        _coordinatorSilence.Restart();
    }

    /// <summary>The coordinator answers each report with the name of a file that it has written to its store.</summary>
    private void LookForMark(StoreMark mark)
    {
        _coordinatorSilence.Restart();
        _watch.Tell(mark);
        if (_isLookingForMark)
            return;

        _isLookingForMark = true;
        var lookup = _node.Disk.Run(() => new MarkLookup(Found: _node.Store.Exists(mark.Name)));
        lookup.PipeTo(Self, failure: _ => new MarkLookup(Found: false));
    }

    private void OnLookup(MarkLookup lookup)
    {
        _isLookingForMark = false;
        if (lookup.Found)
            OnMarkFound();
        else
            OnMarkMissing();
    }

    private void OnMarkFound()
    {
        _markMissing.Reset();
        _node.StoreProblem = null;
        if (_isAdmitted)
            return;

        _isAdmitted = true;
        _admit();
        _node.Log.LogInformation("Ready for work.");
    }

    /// <summary>A new coordinator's mark may lag, so an admitted node stays ready until it is overdue.</summary>
    private void OnMarkMissing()
    {
        var problem =
            $"This node cannot see the same store as the others: {_node.Store.Root} lacks the coordinator's mark. "
            + "Mount the shared store there, and restart it.";
        if (!_markMissing.IsRunning && !_isAdmitted)
            _node.Log.LogWarning("{Problem}", problem);
        _markMissing.Start();

        var isOverdue = _markMissing.Elapsed > _node.Store.Patience;
        if (isOverdue || !_isAdmitted)
            _node.StoreProblem = problem;
        if (!isOverdue)
            return;

        _node.Log.LogError("{Problem}", problem);
        _node.StoreRefused = true;
        _cluster.Leave(_cluster.SelfAddress);
        Context.Stop(Self);
    }

    private void OnUnreachable(Member member)
    {
        _node.Metrics.Unreachable.Inc();
        _node.Log.LogWarning("{Address} is unreachable.", member.Address);
    }

    private void LogUp(Member member) =>
        _node.Log.LogInformation("{Address} is up, as {Roles}.", member.Address, string.Join('+', member.Roles));

    private void OnRemoved(Member removed)
    {
        LogLeaving(removed.Address);
        var isRunning = _node.IsUp && !_node.Stopping.IsCancellationRequested;
        if (!isRunning || !WasLastSeed(removed))
            return;

        // A seed that starts again forms a new cluster. This node can only join that by starting again too.
        _node.Log.LogWarning("The last seed has left the cluster.");
        _cluster.Down(_cluster.SelfAddress);
    }

    private bool WasLastSeed(Member removed)
    {
        var others = _cluster.State.Members.Where(member => member.UniqueAddress != removed.UniqueAddress);
        return removed.HasRole(Roles.Seed) && !others.Any(member => member.HasRole(Roles.Seed));
    }

    private void LogLeaving(Address address)
    {
        // A node that has left is told that every member is removed, although the others still run.
        if (_cluster.IsTerminated && address != _cluster.SelfAddress)
            return;
        _node.Log.LogInformation("{Address} has left the cluster.", address);
    }

    private sealed record ReportDue;

    private sealed record MarkLookup(bool Found);
}
