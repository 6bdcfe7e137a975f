using AdhdEeg.Learning.Networks.Feeding;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Layers;

/// <summary>
/// Dropout that draws on the CPU from its fit's own generator. torch's draws from one that all fits on a device share,
/// so what a fit dropped would depend on its company.
/// </summary>
/// <param name="share">The chance that a value is dropped.</param>
internal sealed class SeededDropout(double share) : nn.Module<Tensor, Tensor>(nameof(SeededDropout))
{
    /// <summary>Set by the fit that trains this network alone.</summary>
    public Generator? Generator { get; set; }

    /// <summary>A sequence disposes each layer's input, so the input itself is never returned.</summary>
    public override Tensor forward(Tensor input) => training ? Drop(input, [Generator!]) : input.alias();

    /// <summary>Drops from examples x (networks x channels) x ..., with a generator for each network.</summary>
    public Tensor Drop(Tensor input, Generator[] generators)
    {
        long[] shapeOfOne = [input.shape[0], input.shape[1] / generators.Length, .. input.shape[2..]];
        var draws = Array.ConvertAll(generators, generator =>
            empty(shapeOfOne, uint8).bernoulli_(1 - share, generator)
        );
        var kept = cat(draws, 1).UploadTo(input.device);

        // What is kept grows, so that the mean stays as it is in scoring.
        return input * kept.to(float32).div_(1 - share);
    }
}
