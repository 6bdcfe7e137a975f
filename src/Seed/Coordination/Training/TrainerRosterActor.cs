using AdhdEeg.Clustering;
using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>Keeps the <see cref="TrainerRoster{TActor}"/>, and sends the messages that it asks for.</summary>
internal sealed class TrainerRosterActor : ReceiveActor, IWithTimers
{
    public static readonly TimeSpan BetweenExplanations = TimeSpan.FromSeconds(1);

    private readonly TrainerRoster<IActorRef> _roster = new(TimeProvider.System);
    private readonly Node _node;
    private int _retriesCounted;
    private int _seatsCounted;

    public TrainerRosterActor(Node node)
    {
        _node = node;
        Receive<QueueUnit>(request => Send(_roster.Add(Sender, request)));
        Receive<WithdrawUnits>(_ => _roster.Withdraw(Sender));
        Receive<TrainerReport>(report => Send(_roster.Hear(Sender, report)));
        Receive<NodeLost>(LoseTrainers);
        Receive<ExplanationDue>(_ => Send(_roster.ExplainWaits()));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() =>
        Timers.StartPeriodicTimer(nameof(ExplanationDue), new ExplanationDue(), BetweenExplanations);

    private void LoseTrainers(NodeLost lost) =>
        Send(_roster.Lose(lost, _roster.Trainers.Where(trainer => trainer.Path.Address == lost.Node)));

    private void CountSeats()
    {
        if (_roster.CompanySeats == _seatsCounted)
            return;
        _seatsCounted = _roster.CompanySeats;
        Context.Parent.Tell(new CompanySeatsCounted(_seatsCounted));
    }

    private void Send(List<TrainerRoster<IActorRef>.Outgoing> messages)
    {
        _node.Metrics.Retries.Inc(_roster.Retries - _retriesCounted);
        _retriesCounted = _roster.Retries;
        CountSeats();
        foreach (var outgoing in messages)
            outgoing.To.Tell(outgoing.Message);
    }

    private sealed record ExplanationDue;
}
