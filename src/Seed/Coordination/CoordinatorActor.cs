using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster;

namespace AdhdEeg.Seed.Coordination;

/// <summary>The cluster's one job coordinator. Its jobs live in the store, so a successor on another seed takes them over.</summary>
[SuppressMessage("Design", "CA1001", Justification = "An actor's resources end in PostStop.")]
internal sealed class CoordinatorActor : ReceiveActor, IWithTimers
{
    private readonly Node _node;
    private readonly Workforce _workforce;
    private readonly JobBoard _board;
    private readonly TrainerRoster<IActorRef> _roster;
    private readonly Dictionary<Address, Member> _members = [];
    private readonly Dictionary<string, NodeReport> _reports = [];
    private Task _upkeep = Task.CompletedTask;

    public CoordinatorActor(Node node, IActorRef subjects)
    {
        var self = Self;
        (_node, _roster) = (node, new TrainerRoster<IActorRef>(() => node.Metrics.Retries.Inc()));
        _workforce = new Workforce(new Courier(Context, subjects), ticket => self.Tell(ticket));
        _board = new JobBoard(node, _workforce);

        Receive<SubmitJob>(submit => Answer(() => _board.Submit(submit.Request)));
        Receive<GetJob>(get => Answer(() => _board.Status(get.Id)));
        Receive<CancelJob>(cancel => Answer(() => _board.Cancel(cancel.Id)));
        Receive<RetryJob>(retry => Answer(() => _board.Retry(retry.Id)));
        Receive<UnitTicket>(ticket => Send(_roster.Add(ticket)));
        Receive<TrainerReport>(report => IsUp(AddressOf(Sender)), report => Send(_roster.Hear(Sender, report)));
        Receive<NodeReport>(Hear);
        Receive<ClusterEvent.IMemberEvent>(change => Follow(change.Member));
        Receive<UpkeepDue>(_ => _upkeep.IsCompleted, _ => _upkeep = node.Disk.Run(_board.Upkeep));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Cluster
            .Get(Context.System)
            .Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        if (!_node.Options.Embedded)
            Timers.StartPeriodicTimer(nameof(UpkeepDue), new UpkeepDue(), TimeSpan.Zero, TimeSpan.FromSeconds(5));
    }

    protected override void PostStop() => _board.Dispose();

    private void Answer(Func<JobStatus> action) => _node.Disk.Run(action).PipeTo(Sender, failure: Faults.Of);

    private void Send(List<(IActorRef To, IMessage Message)> messages) =>
        messages.ForEach(each => each.To.Tell(each.Message, Self));

    private Address AddressOf(IActorRef actor) =>
        actor.Path.Address.HasGlobalScope ? actor.Path.Address : Cluster.Get(_node.System).SelfAddress;

    private bool IsUp(Address address) => _members.ContainsKey(address);

    private void Hear(NodeReport report)
    {
        _reports[report.Address] = report;
        Recount();
        if (_board.Mark is { } mark)
            Sender.Tell(new StoreMark(mark));
    }

    /// <summary>A trainer that leaves has written its checkpoint by then. One that is downed may not know it, and its lease keeps it harmless.</summary>
    private void Follow(Member member)
    {
        if (member.Status == MemberStatus.Up)
        {
            _members[member.Address] = member;
        }
        else if (
            member.Status >= MemberStatus.Exiting
            && member.Status != MemberStatus.WeaklyUp
            && _members.Remove(member.Address)
        )
        {
            _reports.Remove(member.Address.ToString());
            foreach (var trainer in _roster.Trainers.Where(trainer => AddressOf(trainer) == member.Address))
                Send(_roster.Lose(trainer));
        }

        Recount();
    }

    private void Recount()
    {
        _workforce.PreprocessCores = _members
            .Values.Where(member => member.HasRole(Roles.Preprocess))
            .Sum(member => _reports.GetValueOrDefault(member.Address.ToString())?.Cores ?? _node.Options.Cores);
        _workforce.Trainers = _members.Values.Count(member => member.HasRole(Roles.Trainer));
        _workforce.Endpoints = [.. _reports.Values.Select(report => report.Endpoint).OfType<string>()];
    }

    private sealed record UpkeepDue;
}
