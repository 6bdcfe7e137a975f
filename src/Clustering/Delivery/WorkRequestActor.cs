using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// Sends one piece of work again and again for as long as it lives, and passes the answer on. If it is stopped before
/// that, it withdraws the work.
/// </summary>
internal sealed class WorkRequestActor : ReceiveActor, IWithTimers
{
    /// <summary>
    /// Each resend also keeps the entity at work, so this is well under <see cref="WorkEntity.IdleTimeout"/>.
    /// </summary>
    public static readonly TimeSpan BetweenResends = TimeSpan.FromSeconds(2);

    private readonly IActorRef _region;

    private IActorRef _asker = ActorRefs.Nobody;
    private IWork? _unanswered;

    public WorkRequestActor(IActorRef region)
    {
        _region = region;

        Receive<IWork>(Send);
        Receive<ResendDue>(due => region.Tell(due.Work));
        Receive<IMessage>(PassOn);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PostStop()
    {
        if (_unanswered is not null)
            _region.Tell(new WithdrawWork(Shards.EntityOf(_unanswered)), Self);
    }

    private void Send(IWork work)
    {
        _asker = Sender;
        _unanswered = work;
        Timers.StartPeriodicTimer(nameof(ResendDue), new ResendDue(work), BetweenResends);
        _region.Tell(work);
    }

    private void PassOn(IMessage answer)
    {
        _unanswered = null;
        _asker.Tell(answer);
    }

    private sealed record ResendDue(IWork Work);
}
