using AdhdEeg.Clustering;
using AdhdEeg.Evaluation.Planning;
using AdhdEeg.Store;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Training;

/// <summary>The run that a job wants trained, and the actors that take part.</summary>
/// <param name="LastLease">The last lease that the job has used itself.</param>
/// <param name="Job">The job's actor, which is told how far the run is.</param>
/// <param name="Roster">The actor that gives units to the trainers.</param>
internal sealed record TrainingOrder(string Run, Lease LastLease, IActorRef Job, IActorRef Roster);

/// <summary>
/// A job's way to have the trainers do the units of one run. Disposing it withdraws those not yet done.
/// </summary>
internal sealed class UnitSender(ActorSystem system, TrainingOrder order, TrainingProgress progress) : IDisposable
{
    private readonly IActorRef _actor = system.ActorOf(Props.Create<RunTrainingActor>(order, progress));

    /// <summary>Waits for a trainer to finish the unit.</summary>
    /// <exception cref="FaultException">The unit failed.</exception>
    public async Task<UnitEnded> Train(Unit unit, CancellationToken cancellation)
    {
        var ended = await _actor.Ask<UnitEnded>(unit, cancellation);
        return ended.Fault is null ? ended : throw new FaultException(ended.Fault);
    }

    /// <summary>From now on, progress weighs each unit by how long the setup unit says that it will take.</summary>
    public void UseTimings(SetupResult setup) => _actor.Tell(setup);

    public void Dispose() => system.Stop(_actor);
}
