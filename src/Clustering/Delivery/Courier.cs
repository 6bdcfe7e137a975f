using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>Delivers work to sharded entities at least once. An entity that dies or moves simply gets it again, wherever it now lives.</summary>
public sealed class Courier(IActorRefFactory parent, IActorRef region)
{
    private readonly IActorRef _actor = parent.ActorOf(Props.Create(() => new Carrier(region)));

    /// <exception cref="FaultException">The work failed.</exception>
    public async Task<WorkDone> Send(Work work, CancellationToken cancellation)
    {
        var answer = new TaskCompletionSource<WorkDone>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var withdrawal = cancellation.Register(() => answer.TrySetCanceled(cancellation));
        _actor.Tell(new Delivery(work, answer));
        return await answer.Task;
    }

    private sealed record Delivery(Work Work, TaskCompletionSource<WorkDone> Answer);

    private sealed record RetryDue;

    private sealed class Carrier : ReceiveActor, IWithTimers
    {
        public Carrier(IActorRef region)
        {
            var (outstanding, clock) = (new Outstanding(), Context.System.Scheduler);
            DateTimeOffset Now() => DateTimeOffset.UnixEpoch + clock.MonotonicClock;
            Receive<Delivery>(delivery =>
            {
                outstanding.Add(delivery.Work, delivery.Answer, Now());
                region.Tell(delivery.Work);
            });
            Receive<WorkDone>(outstanding.Complete);
            Receive<WorkFailed>(outstanding.Fail);
            Receive<RetryDue>(_ => outstanding.Reissue(Now()).ForEach(work => region.Tell(work)));
        }

        public ITimerScheduler Timers { get; set; } = null!;

        protected override void PreStart() =>
            Timers.StartPeriodicTimer(nameof(RetryDue), new RetryDue(), Outstanding.Resend / 4);
    }
}
