using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>Stochastic gradient descent with momentum.</summary>
internal sealed class MomentumSgd : Optimiser
{
    private readonly double _learningRate;
    private readonly double _momentum;

    public MomentumSgd(nn.Module module, double learningRate, double momentum, double? maxGradientNorm)
        : base(module, maxGradientNorm)
    {
        _learningRate = learningRate;
        _momentum = momentum;
        foreach (var (name, weights) in Parameters)
            State[VelocityKey(name)] = zeros_like(weights);
    }

    protected override void Update(string name, Tensor weights, Tensor gradient, long step)
    {
        // v = momentum v + g
        var velocity = State[VelocityKey(name)];
        velocity.mul_(_momentum).add_(gradient);

        // w = w - rate v
        weights.add_(velocity, -_learningRate);
    }

    /// <summary>Stored checkpoints have the velocity under this name, as they have Adam's running mean.</summary>
    private static string VelocityKey(string name) => $"mean.{name}";
}
