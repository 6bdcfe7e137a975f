using System.Diagnostics.CodeAnalysis;
using AdhdEeg.Messages;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>A sharded actor that does one piece of work. It keeps nothing: what was done before it started, it finds in the store.</summary>
[SuppressMessage("Design", "CA1001", Justification = "An actor's resources end in PostStop.")]
public abstract class WorkEntity : ReceiveActor
{
    /// <summary>Work that has not been asked for in this long is no longer wanted.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly CancellationTokenSource _stop = new();
    private IActorRef? _requester;

    protected WorkEntity()
    {
        SetReceiveTimeout(Lease);
        Receive<Work>(work =>
        {
            if (_requester is null)
                Answer(work).PipeTo(Self);
            _requester = Sender;
        });
        Receive<IMessage>(answer =>
        {
            _requester.Tell(answer);
            Passivate();
        });
        Receive<ReceiveTimeout>(_ => Passivate());
    }

    protected abstract Task<WorkDone> Run(Work work, CancellationToken cancellation);

    protected override void PostStop() => _stop.Cancel();

    private static void Passivate() => Context.Parent.Tell(new Passivate(PoisonPill.Instance));

    private async Task<object> Answer(Work work)
    {
        try
        {
            return await Run(work, _stop.Token).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            // After a stop this answer goes nowhere, so work that moves is never charged to its recording.
            return new WorkFailed(work, Faults.Of(error));
        }
    }
}
