using System.Diagnostics;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>Reports a node to the coordinator, and checks that the two see the same store before the node takes any work.</summary>
internal sealed class NodeAgent : ReceiveActor, IWithTimers
{
    private static readonly TimeSpan LongSilence = TimeSpan.FromSeconds(30);

    private readonly Node _node;
    private readonly Action _admit;
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private Stopwatch? _missing;
    private bool _looking,
        _admitted;

    public NodeAgent(Node node, Action admit)
    {
        _node = node;
        _admit = admit;
        Receive<ReportDue>(_ => Report());
        Receive<StoreMark>(
            _ => node.IsUp,
            mark =>
            {
                _silence.Restart();
                if (!_looking)
                    node.Disk.Run(() => new Looked(node.Store.Exists(mark.Name)))
                        .PipeTo(Self, failure: _ => new Looked(false));
                _looking = true;
            }
        );
        Receive<Looked>(Judge);
        Receive<ClusterEvent.UnreachableMember>(lost =>
        {
            node.Metrics.Unreachable.Inc();
            node.Log.LogWarning("{Address} is unreachable.", lost.Member.Address);
        });
        Receive<ClusterEvent.MemberUp>(up =>
            node.Log.LogInformation(
                "{Address} is up, as {Roles}.",
                up.Member.Address,
                string.Join('+', up.Member.Roles)
            )
        );
        Receive<ClusterEvent.MemberRemoved>(gone => LogLeaving(gone.Member.Address));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.UnreachableMember),
            typeof(ClusterEvent.MemberUp),
            typeof(ClusterEvent.MemberRemoved)
        );
        Timers.StartPeriodicTimer(nameof(ReportDue), new ReportDue(), TimeSpan.Zero, TimeSpan.FromSeconds(1));
    }

    private void LogLeaving(Address address)
    {
        // A node that has left is told that every member is removed, although the others still run.
        if (_cluster.IsTerminated && address != _cluster.SelfAddress)
            return;
        _node.Log.LogInformation("{Address} has left the cluster.", address);
    }

    private void Report()
    {
        var endpoint = _node.Has(Roles.Seed) ? _node.Endpoint : null;
        _node.Coordinator.Tell(new NodeReport(_cluster.SelfAddress.ToString(), _node.Options.Cores, endpoint));
        if (!_node.IsUp)
            _silence.Restart();
        if (_silence.Elapsed < LongSilence)
            return;

        _node.Log.LogWarning("The job coordinator has not answered for {Seconds} seconds.", LongSilence.TotalSeconds);
        _silence.Restart();
    }

    private void Judge(Looked looked)
    {
        _looking = false;
        if (looked.Found)
        {
            (_missing, _node.StoreProblem) = (null, null);
            if (_admitted)
                return;
            _admitted = true;
            _admit();
            _node.Log.LogInformation("Ready for work.");
            return;
        }

        // A new coordinator's mark may lag, and a node that was admitted has shown its store already.
        var problem =
            $"This node cannot see the same store as the others: {_node.Store.Root} lacks the coordinator's mark. Mount the shared store there, and restart it.";
        if (_missing is null && !_admitted)
            _node.Log.LogWarning("{Problem}", problem);
        var overdue = (_missing ??= Stopwatch.StartNew()).Elapsed > _node.Store.Patience;
        if (overdue || !_admitted)
            _node.StoreProblem = problem;
        if (!overdue)
            return;

        _node.Log.LogError("{Problem}", problem);
        _node.StoreRefused = true;
        _cluster.Leave(_cluster.SelfAddress);
        Context.Stop(Self);
    }

    private sealed record ReportDue;

    private sealed record Looked(bool Found);
}
