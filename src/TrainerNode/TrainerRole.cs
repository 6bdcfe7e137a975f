using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using Akka.Actor;

namespace AdhdEeg.TrainerNode;

/// <summary>The role that fits models and writes reports.</summary>
public static class TrainerRole
{
    public static NodeBuilder AddTrainerRole(this NodeBuilder builder)
    {
        var node = builder.Node;
        DeviceCheck.AtStart(node);
        var worker = new UnitWorker(node, new StoredUnits(node).Run);
        node.WhenStopping(() => worker.Running);
        var trainer = Props.Create(() => new TrainerActor(node, worker));
        return builder.AddRole(Roles.Trainer).WhenAdmitted(() => node.System.ActorOf(trainer, "trainer"));
    }
}
