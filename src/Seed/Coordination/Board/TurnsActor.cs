using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Board;

/// <summary>Keeps the <see cref="Turns"/>, and tells each job actor when its turn comes or whom it waits for.</summary>
internal sealed class TurnsActor : ReceiveActor
{
    /// <summary>The jobs that have a resource or wait for one, by their start numbers.</summary>
    private readonly Dictionary<int, (string Id, IActorRef Actor)> _jobs = [];

    private Turns _turns = new();

    public TurnsActor()
    {
        Receive<JoinQueue>(Join);
        Receive<LeaveQueue>(Leave);
    }

    private void Join(JoinQueue join)
    {
        _jobs[join.StartNumber] = (join.Id, Sender);
        _turns = _turns.Join(join.StartNumber, join.Resource);
        if (_turns.HolderOf(join.Resource) == join.StartNumber)
            Sender.Tell(new TurnGranted());
        else
            ExplainWaits(join.Resource);
    }

    private void Leave(LeaveQueue leave)
    {
        if (_turns.WantedBy(leave.StartNumber) is not { } resource)
            return;

        var wasItsTurn = _turns.HolderOf(resource) == leave.StartNumber;
        _turns = _turns.Leave(leave.StartNumber);
        _jobs.Remove(leave.StartNumber);
        if (!wasItsTurn || _turns.HolderOf(resource) is not { } next)
            return;

        _jobs[next].Actor.Tell(new TurnGranted());
        ExplainWaits(resource);
    }

    private void ExplainWaits(string resource)
    {
        var holder = _jobs[_turns.HolderOf(resource)!.Value];
        foreach (var waiting in _turns.WaitingFor(resource))
            _jobs[waiting].Actor.Tell(new TurnDelayed(resource, holder.Id));
    }
}
