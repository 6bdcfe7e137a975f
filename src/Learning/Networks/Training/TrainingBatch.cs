using AdhdEeg.Learning.Networks.Feeding;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>All that one step of a company needs from the CPU. It is made and uploaded ahead of the step.</summary>
internal sealed class TrainingBatch : IDisposable
{
    /// <param name="steps">Each member's step. They have as many examples each.</param>
    public TrainingBatch(IReadOnlyList<Trainee> members, PlannedStep[] steps)
    {
        var device = members[0].Network.Processor.Device;
        Steps = steps;
        Examples = new Minibatch([.. steps.Select(step => step.Batch)], members[0].ResidentTable, device);
        DropoutMasks = DrawDropoutMasks(members, steps, device);

        var targets = new List<float>();
        var weights = new List<float>();
        var rates = new List<float>();
        foreach (var (member, step) in members.Zip(steps))
        {
            foreach (var example in step.Batch.Indexes)
            {
                var isAdhd = member.Training.IsAdhd![example];
                targets.Add(isAdhd ? 1 : 0);

                // The loss is a mean over the whole company. This gives each member the gradient of its own mean.
                weights.Add(members.Count * member.ClassWeights.For(isAdhd));
            }

            rates.Add((float)member.Optimiser.RateAt(member.Network.Architecture.LearningRate, step.Number));
        }

        // One upload carries all three.
        using var scope = NewDisposeScope();
        var joined = tensor((float[])[.. targets, .. weights, .. rates]).UploadTo(device);
        var parts = joined.split([targets.Count, weights.Count, rates.Count], 0);
        Targets = scope.Detach(parts[0].view(members.Count, -1));
        Weights = scope.Detach(parts[1].view(members.Count, -1));
        Rates = scope.Detach(parts[2].view(members.Count, 1));
    }

    public PlannedStep[] Steps { get; }

    public Minibatch Examples { get; }

    /// <summary>A mask for each dropout layer, in their order.</summary>
    public Tensor[] DropoutMasks { get; }

    /// <summary>Members x examples, with 1 for ADHD.</summary>
    public Tensor Targets { get; }

    /// <summary>Members x examples: how much each counts in the loss.</summary>
    public Tensor Weights { get; }

    /// <summary>Members x 1: the optimiser's rate for each.</summary>
    public Tensor Rates { get; }

    public void Dispose()
    {
        Examples.Dispose();
        Targets.Dispose();
        Weights.Dispose();
        Rates.Dispose();
        foreach (var mask in DropoutMasks)
            mask.Dispose();
    }

    /// <summary>Drawing is slow, so the members draw side by side.</summary>
    private static Tensor[] DrawDropoutMasks(IReadOnlyList<Trainee> members, PlannedStep[] steps, Device device)
    {
        var layers = members[0].Dropouts.Count;
        if (layers == 0)
            return [];

        var byMember = new Tensor[members.Count][];
        void Draw(int member) => byMember[member] = members[member].DrawDropoutMasks(steps[member]);
        Cores.For(members.Count, Draw, CancellationToken.None);

        using var scope = NewDisposeScope();
        var masks = new Tensor[layers];
        for (var layer = 0; layer < layers; layer++)
        {
            var ofMembers = Array.ConvertAll(byMember, own => own[layer]);
            scope.Attach(ofMembers);
            masks[layer] = scope.Detach(cat(ofMembers, 1).UploadTo(device));
        }

        return masks;
    }
}
