using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>Sends one piece of work again and again for as long as it lives, and passes the answer on.</summary>
internal sealed class WorkRequestActor : ReceiveActor, IWithTimers
{
    /// <summary>
    /// Each resend also keeps the entity at work, so this is well under <see cref="WorkEntity.IdleTimeout"/>.
    /// </summary>
    public static readonly TimeSpan BetweenResends = TimeSpan.FromSeconds(2);

    private IActorRef _asker = ActorRefs.Nobody;

    public WorkRequestActor(IActorRef region)
    {
        Receive<IWork>(work =>
        {
            _asker = Sender;
            Timers.StartPeriodicTimer(nameof(ResendDue), new ResendDue(work), BetweenResends);
            region.Tell(work);
        });
        Receive<ResendDue>(due => region.Tell(due.Work));
        Receive<IMessage>(answer => _asker.Tell(answer));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private sealed record ResendDue(IWork Work);
}
