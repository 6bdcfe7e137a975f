namespace AdhdEeg.Studies.Models;

/// <summary>How a network's source trained it.</summary>
/// <param name="LearningRate">The optimiser's step size, unless the study sets another.</param>
/// <param name="BatchSize">The examples in a minibatch, unless the study sets another number.</param>
public sealed record Optimisation(double LearningRate, int BatchSize)
{
    /// <summary>Where this is set, the network trains by SGD with this momentum. Otherwise it trains by Adam.</summary>
    public double? Momentum { get; init; }

    /// <summary>Where this is set, a gradient with a larger norm is scaled down to it.</summary>
    public double? MaxGradientNorm { get; init; }
}
