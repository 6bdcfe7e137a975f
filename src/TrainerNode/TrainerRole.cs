using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Learning.Networks.Processors;

namespace AdhdEeg.TrainerNode;

/// <summary>The role that fits models and writes reports.</summary>
public static class TrainerRole
{
    public static NodeBuilder AddTrainerRole(this NodeBuilder builder)
    {
        var node = builder.Node;
        DeviceCheck.AtStart(node);
        var seats = new TrainerSeats(node, new StoredUnits(node).Run);
        node.WhenStopping(seats.WhenUnitsEnd);
        return builder.AddRole(Roles.Trainer).WhenAdmitted(() => _ = seats.Open(node.System, TrainerGpus.Count));
    }
}
