using AdhdEeg.Messages;
using Akka.Actor;

namespace AdhdEeg.Clustering.Delivery;

/// <summary>
/// Delivers work to sharded entities at least once. An entity that dies or moves gets it again, wherever it now lives.
/// </summary>
/// <param name="region">The shard region of the entities, or a proxy for it.</param>
public sealed class WorkSender(ActorSystem system, IActorRef region)
{
    /// <summary>Asks for the work until it is answered or <paramref name="cancellation"/> withdraws it.</summary>
    /// <exception cref="FaultException">The work failed.</exception>
    public async Task<TAnswer> Send<TAnswer>(IWork<TAnswer> work, CancellationToken cancellation)
        where TAnswer : IMessage
    {
        cancellation.ThrowIfCancellationRequested();
        var request = system.ActorOf(Props.Create<WorkRequestActor>(region));
        try
        {
            var answer = await request.Ask<IMessage>(work, cancellation);
            return Faults.Unwrap<TAnswer>(answer);
        }
        finally
        {
            system.Stop(request);
        }
    }
}
