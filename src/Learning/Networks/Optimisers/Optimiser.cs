using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>
/// Moves a network's weights against their gradients. TorchSharp's optimisers are not used, since their state
/// cannot be put in a safetensors checkpoint.
/// </summary>
internal abstract class Optimiser(nn.Module module, double? maxGradientNorm) : IDisposable
{
    /// <summary>What it remembers from step to step, by the names that it has in a checkpoint.</summary>
    public Dictionary<string, Tensor> State { get; } = [];

    protected IReadOnlyList<(string Name, Parameter Weights)> Parameters { get; } = [.. module.named_parameters()];

    /// <summary>The optimiser that an architecture asks for.</summary>
    public static Optimiser Create(nn.Module module, Architecture architecture) =>
        architecture.Momentum is { } momentum
            ? new MomentumSgd(module, architecture.LearningRate, momentum, architecture.MaxGradientNorm)
            : new Adam(module, architecture.LearningRate, architecture.MaxGradientNorm);

    /// <summary>Takes step number <paramref name="step"/>, counted from 1, once the gradients are computed.</summary>
    public void Step(long step)
    {
        using var noGradients = no_grad();
        if (maxGradientNorm is { } norm)
            nn.utils.clip_grad_norm_(Parameters.Select(parameter => parameter.Weights), norm);
        foreach (var (name, weights) in Parameters)
            Update(name, weights, weights.grad!, step);
    }

    public void Dispose()
    {
        foreach (var tensor in State.Values)
            tensor.Dispose();
    }

    /// <summary>Changes one parameter's weights, and its part of <see cref="State"/>, in place.</summary>
    protected abstract void Update(string name, Tensor weights, Tensor gradient, long step);
}
