using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Optimisers;

/// <summary>
/// A rule that moves weights against their gradients. It sees matrices with a row for each network and a column for
/// each weight, so a few operations update every layer of every network. TorchSharp's optimisers take one tensor at a
/// time, and their state cannot be put in a safetensors checkpoint.
/// </summary>
internal abstract class Optimiser
{
    /// <summary>
    /// What it remembers of each weight from step to step, by the names that these have in a checkpoint.
    /// </summary>
    public abstract IReadOnlyList<string> MomentNames { get; }

    /// <summary>The optimiser that an architecture asks for.</summary>
    public static Optimiser For(Architecture architecture) =>
        architecture.Momentum is { } momentum ? new MomentumSgd(momentum) : new Adam();

    /// <summary>
    /// The rate that <see cref="Update"/> takes in step number <paramref name="step"/>, counted from 1.
    /// </summary>
    public abstract double RateAt(double learningRate, long step);

    /// <summary>Changes the weights and their moments in place.</summary>
    /// <param name="rates">One column, with each network's rate.</param>
    public abstract void Update(Tensor weights, Tensor gradient, Tensor[] moments, Tensor rates);
}
