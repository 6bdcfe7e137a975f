using AdhdEeg.Clustering;
using Akka.Actor;

namespace AdhdEeg.TrainerNode;

/// <summary>The role that fits models and writes reports.</summary>
public static class TrainerRole
{
    public static Node AddTrainerRole(this Node node) => node.AddRole(Roles.Trainer, () =>
        {
            var worker = new UnitWorker(node);
            node.WhenStopping(() => worker.Running);
            node.WhenAdmitted(() => node.System.ActorOf(Props.Create(() => new TrainerActor(node, worker)), "trainer"));
        });
}
