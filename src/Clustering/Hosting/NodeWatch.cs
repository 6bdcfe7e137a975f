using AdhdEeg.Messages;
using AdhdEeg.Store;
using AdhdEeg.Store.Jobs;
using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace AdhdEeg.Clustering.Hosting;

/// <summary>
/// Looks at the cluster and the store every second. It keeps their metrics, warns of a lost majority and a full store,
/// and ends a seed whose cluster has been replaced by another on the same store.
/// </summary>
internal sealed class NodeWatch : ReceiveActor, IWithTimers
{
    /// <summary>A new coordinator of this cluster shows its mark to every node well within so many looks.</summary>
    private const int LooksUntilSuperseded = 10;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);
    private static readonly string[] AllRoles = [Roles.Seed, Roles.Preprocess, Roles.Trainer];

    private readonly Node _node;
    private readonly Cluster _cluster = Cluster.Get(Context.System);

    /// <summary>The term of this cluster's coordinator, or null until it has shown its mark.</summary>
    private long? _ownTerm;

    private int _looksBehind;
    private bool _isReadingStore;
    private bool _lackedMajority;

    public NodeWatch(Node node)
    {
        _node = node;

        Receive<StoreMark>(mark => _ownTerm = StoredJobs.TermOfMark(mark.Name));
        Receive<LookDue>(_ => Look());
        Receive<StoreSeen>(OnStoreSeen);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(LookDue), new LookDue(), TimeSpan.Zero, BetweenLooks);

    protected override void PostStop() => _node.Metrics.Ready.Set(0);

    private void Look()
    {
        _node.Metrics.Ready.Set(_node.Unready is null ? 1 : 0);
        var members = _cluster.State.Members.Where(member => member.Status == MemberStatus.Up).ToList();
        foreach (var role in AllRoles)
            _node.Metrics.Nodes.WithLabels(role).Set(members.Count(member => member.HasRole(role)));

        if (_node.Stopping.IsCancellationRequested)
            return;

        WarnOfShortage();
        if (_isReadingStore)
            return;

        _isReadingStore = true;
        _node.Disk.Run(ReadStore).PipeTo(Self, failure: _ => new StoreSeen(Space: null, LatestTerm: 0));
    }

    private void WarnOfShortage()
    {
        var shortage = _node.SeedShortage;
        if (shortage is not null && !_lackedMajority)
            _node.Log.LogWarning("{Shortage} It starts no job until more have joined.", shortage);

        _lackedMajority = shortage is not null;
    }

    /// <summary>Only a seed asks for the latest term. The other nodes follow their seeds.</summary>
    private StoreSeen ReadStore()
    {
        var latestTerm = _node.Has(Roles.Seed) ? new StoredJobs(_node.Store).LatestCoordinator : 0;
        return new StoreSeen(StoreSpace.Of(_node.Store), latestTerm);
    }

    private void OnStoreSeen(StoreSeen seen)
    {
        _isReadingStore = false;
        if (seen.Space is { } space)
            ShowSpace(space);

        _looksBehind = seen.LatestTerm > _ownTerm ? _looksBehind + 1 : 0;
        if (_looksBehind != LooksUntilSuperseded)
            return;

        _node.Log.LogError(
            "Another cluster's coordinator has taken over this store, in term {Term}. This seed leaves, to join that.",
            seen.LatestTerm
        );
        _cluster.Down(_cluster.SelfAddress);
    }

    private void ShowSpace(StoreSpace space)
    {
        _node.Metrics.StoreFree.Set(space.FreeBytes);
        _node.Metrics.StoreSize.Set(space.SizeBytes);
        if (space.IsFull && !_node.IsStoreFull)
            _node.Log.LogWarning("The store {Store} is full. Make room with dataset prune.", _node.Store.Root);

        _node.IsStoreFull = space.IsFull;
    }

    private sealed record LookDue;

    private sealed record StoreSeen(StoreSpace? Space, long LatestTerm);
}
