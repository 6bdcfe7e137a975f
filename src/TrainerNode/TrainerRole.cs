using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using Akka.Actor;

namespace AdhdEeg.TrainerNode;

/// <summary>The role that fits models and writes reports.</summary>
public static class TrainerRole
{
    public static NodeRuntime AddTrainerRole(this NodeRuntime runtime) => runtime.AddRole(Roles.Trainer, () =>
        {
            var node = runtime.Node;
            var worker = new UnitWorker(node, new StoredUnits(node).Run);
            runtime.WhenStopping(() => worker.Running);
            runtime.WhenAdmitted(() =>
                node.System.ActorOf(Props.Create(() => new TrainerActor(node, worker)), "trainer")
            );
        });
}
