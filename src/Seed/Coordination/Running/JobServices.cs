using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Delivery;
using AdhdEeg.Store.Jobs;
using Akka.Actor;

namespace AdhdEeg.Seed.Coordination.Running;

/// <summary>Does a job's work, from its request to its outcome.</summary>
internal delegate Task<JobOutcome> RunJob(JobContext job);

/// <summary>What all the jobs of a coordinator share.</summary>
/// <param name="Node">The seed that they run on.</param>
/// <param name="System">Its actor system.</param>
/// <param name="Subjects">The way to the subject actors, on the preprocess nodes.</param>
/// <param name="TrainerRoster">The actor that gives units to the trainers.</param>
internal sealed record JobServices(Node Node, ActorSystem System, WorkSender Subjects, IActorRef TrainerRoster);
