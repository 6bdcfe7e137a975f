using AdhdEeg.Clustering;
using AdhdEeg.Clustering.Hosting;
using AdhdEeg.Learning.Networks.Processors;
using AdhdEeg.Messages;
using AdhdEeg.Store.Runs;
using AdhdEeg.TrainerNode.Errands;

namespace AdhdEeg.TrainerNode;

/// <summary>The role that fits models, writes reports and runs errands.</summary>
public static class TrainerRole
{
    public static NodeBuilder AddTrainerRole(this NodeBuilder builder)
    {
        var node = builder.Node;
        DeviceCheck.AtStart(node);
        RunUnit runUnit = new StoredUnits(node).Run;
        RunUnit runErrand = new StoredErrands(node).Run;

        void Run(Assignment assignment, Action<UnitProgress> show, CancellationToken cancellation)
        {
            var run = assignment.IsErrand ? runErrand : runUnit;
            run(assignment, show, cancellation);
        }

        var seats = new TrainerSeats(node, Run);
        node.WhenStopping(seats.WhenUnitsEnd);
        return builder.AddRole(Roles.Trainer).WhenAdmitted(() => _ = seats.Open(node.System, TrainerGpus.Count));
    }
}
