using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// A sharded actor that does one piece of work, answers, and stops. It keeps nothing: what was done before it started,
/// it finds in the store.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "An actor's resources end in PostStop.")]
public abstract class WorkEntity : ReceiveActor
{
    /// <summary>Work that has not been asked for in this long is no longer wanted.</summary>
    public static readonly TimeSpan IdleTimeout = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _stop = new();

    /// <summary>Who asked last, or null until the work has started.</summary>
    private IActorRef? _requester;

    protected WorkEntity()
    {
        SetReceiveTimeout(IdleTimeout);
        Receive<ReceiveTimeout>(_ => Passivate());
        Receive<WithdrawWork>(_ => StopUnlessWantedByAnother());
        Receive<WorkEnded>(ended =>
        {
            _requester.Tell(ended.Answer);
            Passivate();
        });
    }

    /// <summary>
    /// Has the first <typeparamref name="TWork"/> start <paramref name="run"/>. Resends renew the lease.
    /// </summary>
    protected void ReceiveWork<TWork, TAnswer>(Func<TWork, CancellationToken, Task<TAnswer>> run)
        where TWork : IWork<TAnswer>
        where TAnswer : IMessage
    {
        Receive<TWork>(work =>
        {
            if (_requester is null)
                AnswerOrFault(() => run(work, _stop.Token)).PipeTo(Self);
            _requester = Sender;
        });
    }

    protected override void PostStop() => _stop.Cancel();

    private static void Passivate() => Context.Parent.Tell(new Passivate(PoisonPill.Instance));

    private static async Task<WorkEnded> AnswerOrFault<TAnswer>(Func<Task<TAnswer>> run)
        where TAnswer : IMessage
    {
        try
        {
            return new WorkEnded(await run());
        }
        catch (Exception error)
        {
            // After a stop this answer goes nowhere, so work that moves is never charged to its recording.
            return new WorkEnded(Faults.Of(error));
        }
    }

    /// <summary>A subject actor that has moved withdraws its parts, which its successor may have asked for.</summary>
    private void StopUnlessWantedByAnother()
    {
        if (_requester is null || _requester.Equals(Sender))
            Passivate();
    }

    private sealed record WorkEnded(IMessage Answer);
}
