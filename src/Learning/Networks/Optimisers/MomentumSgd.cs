using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>Stochastic gradient descent with momentum.</summary>
internal sealed class MomentumSgd(double momentum) : Optimiser
{
    /// <summary>Stored checkpoints have the velocity under this name, as they have Adam's running mean.</summary>
    public override IReadOnlyList<string> MomentNames => ["mean"];

    public override double RateAt(double learningRate, long step) => learningRate;

    public override void Update(Tensor weights, Tensor gradient, Tensor[] moments, Tensor rates)
    {
        // v = momentum v + g
        var velocity = moments[0];
        velocity.mul_(momentum).add_(gradient);

        // w = w - rate v
        weights.addcmul_(velocity, rates, -1);
    }
}
