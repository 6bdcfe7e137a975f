using AdhdEeg.Seed.Coordination.Running;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>
/// Queues a job's errand with the roster, turns the news of it into the job's progress, and answers with its end.
/// Stopping it withdraws the errand.
/// </summary>
internal sealed class ErrandActor : ReceiveActor
{
    private readonly IActorRef _roster;

    private IActorRef _asker = ActorRefs.Nobody;

    public ErrandActor(IActorRef job, IActorRef roster)
    {
        _roster = roster;

        Receive<QueueUnit>(Queue);
        Receive<UnitStatus>(status => job.Tell(new StageAdvanced(status.Detail ?? "", status.Fraction)));
        Receive<NoticeGiven>(job.Tell);
        Receive<StageDelayed>(job.Tell);
        Receive<UnitEnded>(ended => _asker.Tell(ended));
    }

    protected override void PostStop() => _roster.Tell(new WithdrawUnits(), Self);

    private void Queue(QueueUnit errand)
    {
        _asker = Sender;
        _roster.Tell(errand);
    }
}
