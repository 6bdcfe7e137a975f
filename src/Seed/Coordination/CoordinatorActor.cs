using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Board;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Seed.Coordination.Training;
using AdhdEeg.Seed.Jobs;
using Akka.Actor;
using Akka.Cluster;

namespace AdhdEeg.Seed.Coordination;

/// <summary>
/// The cluster's one coordinator, on the oldest seed. It follows which nodes are up, and passes every other message to
/// one of its two children: the job board or the trainer roster. Jobs live in the store, so a successor on another seed
/// takes them over.
/// </summary>
internal sealed class CoordinatorActor : ReceiveActor
{
    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly IActorRef _roster;
    private readonly IActorRef _board;
    private Membership _membership;

    /// <summary>
    /// The file by which nodes check that they see this store. It is null until the board has written it.
    /// </summary>
    private StoreMark? _mark;

    /// <param name="subjects">The shard region of the subject actors, or a proxy for it.</param>
    public CoordinatorActor(Node node, IActorRef subjects)
    {
        _membership = new Membership(AssumedCores: node.Options.Cores);
        _roster = Context.ActorOf(Props.Create<TrainerRosterActor>(node), "trainers");
        var services = new JobServices(node, Context.System, new WorkSender(Context.System, subjects), _roster);
        _board = Context.ActorOf(Props.Create<JobBoardActor>(services, (RunJob)JobKinds.Run), "jobs");

        Receive<IJobCommand>(_board.Forward);
        Receive<StoreMark>(mark => _mark = mark);
        Receive<TrainerReport>(PassOnIfUp);
        Receive<CompanySeatsCounted>(seats => Update(_membership with { CompanySeats = seats.Count }));
        Receive<NodeReport>(Hear);
        Receive<ClusterEvent.IMemberEvent>(Follow);
    }

    protected override void PreStart() =>
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));

    /// <summary>A trainer that is not up gets no unit, because nobody would notice its loss.</summary>
    private void PassOnIfUp(TrainerReport report)
    {
        var isInThisProcess = Sender.Path.Address.HasLocalScope;
        var node = isInThisProcess ? _cluster.SelfAddress : Sender.Path.Address;
        if (_membership.IsUp(node))
            _roster.Forward(report);
    }

    private void Hear(NodeReport report)
    {
        Update(_membership.With(report));
        if (_mark is not null)
            Sender.Tell(_mark);
    }

    private void Follow(ClusterEvent.IMemberEvent change)
    {
        var member = change.Member;
        if (member.Status == MemberStatus.Up)
        {
            Update(_membership.Add(member.Address, member.Roles));
            return;
        }

        // A trainer that is exiting has written its checkpoint. One that is down may not know it and go on writing,
        // but its successor's lease is higher.
        var isGone = member.Status is MemberStatus.Exiting or MemberStatus.Down or MemberStatus.Removed;
        if (isGone && _membership.IsUp(member.Address))
        {
            var wasOrderly =
                change
                is ClusterEvent.MemberExited
                    or ClusterEvent.MemberRemoved { PreviousStatus: MemberStatus.Exiting };
            _roster.Tell(new NodeLost(member.Address, wasOrderly));
            Update(_membership.Remove(member.Address));
        }
    }

    private void Update(Membership membership)
    {
        _membership = membership;
        _board.Tell(membership.Capacity());
    }
}
