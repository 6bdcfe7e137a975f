using AdhdEeg.Signal;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Feeding;

/// <summary>
/// Turns stored rows into a network's input, on the device that trains. Forms that do the same must be equal, since
/// only fits with equal forms share a batch.
/// </summary>
internal interface IInputForm
{
    /// <summary>
    /// Draws the random changes to a training batch, on the CPU, as tensors with the examples first. There are none
    /// unless the study augments.
    /// </summary>
    Tensor[] DrawChanges(int examples, SeededRandom random);

    /// <summary>From examples x rows x width to floats, with the examples first and their channels last.</summary>
    /// <param name="changes">What <see cref="DrawChanges"/> gave, or none in scoring.</param>
    Tensor ToInput(Tensor rows, Tensor[] changes);
}

/// <summary>The form of floats that a network sees as they are stored.</summary>
internal sealed class PlainForm : IInputForm
{
    public static PlainForm Instance { get; } = new();

    public Tensor[] DrawChanges(int examples, SeededRandom random) => [];

    public Tensor ToInput(Tensor rows, Tensor[] changes) => rows;
}
