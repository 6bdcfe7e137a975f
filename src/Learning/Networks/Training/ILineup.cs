using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// A company's networks for the length of one turn, with all their weights in one matrix for the optimiser. Its tensors
/// belong to the turn's dispose scope.
/// </summary>
internal interface ILineup
{
    /// <summary>A row for each member, and a column for each weight.</summary>
    Tensor Weights { get; }

    /// <summary>The optimiser's state, as matrices like <see cref="Weights"/>.</summary>
    Tensor[] Moments { get; }

    /// <summary>
    /// From the examples of one member after another to members x examples x outputs, with dropout on.
    /// </summary>
    Tensor Forward(Tensor input);

    /// <summary>The gradient of a loss, as a matrix like <see cref="Weights"/>.</summary>
    Tensor Gradient(Tensor loss);

    /// <summary>Leaves each member's own network and optimiser as the turn has made them.</summary>
    void HandBack();
}
