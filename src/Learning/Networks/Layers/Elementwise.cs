using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Layers;

/// <summary>A layer without weights that applies a function to each value alone.</summary>
internal sealed class Elementwise(Func<Tensor, Tensor> function) : nn.Module<Tensor, Tensor>(nameof(Elementwise))
{
    public override Tensor forward(Tensor input) => function(input);
}
