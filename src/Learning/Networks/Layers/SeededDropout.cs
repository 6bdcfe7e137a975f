using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Layers;

/// <summary>
/// Dropout whose mask is drawn ahead of the step, on the CPU and from its fit's own generator. torch's draws from one
/// that all fits on a device share, so what a fit dropped would depend on its company.
/// </summary>
/// <param name="share">The chance that a value is dropped.</param>
/// <param name="values">How many values one example has at this layer.</param>
internal sealed class SeededDropout(double share, int values) : nn.Module<Tensor, Tensor>(nameof(SeededDropout))
{
    /// <summary>The present step's mask, on the device. In a company it has the members' masks side by side.</summary>
    public Tensor? Mask { get; set; }

    /// <summary>Bytes of examples x values, with 1 for each value that is kept.</summary>
    public Tensor DrawMask(int examples, Generator generator) =>
        empty([examples, values], uint8).bernoulli_(1 - share, generator);

    public override Tensor forward(Tensor input)
    {
        // A sequence disposes each layer's input, so the input itself is never returned.
        if (!training)
            return input.alias();

        // What is kept grows, so that the mean stays as it is in scoring.
        return input * Mask!.view(input.shape).to(float32).div_(1 - share);
    }
}
