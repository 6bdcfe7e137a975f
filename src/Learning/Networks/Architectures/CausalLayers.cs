using AdhdEeg.Studies.Models;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// The layers of <see cref="Causal1"/> and <see cref="Causal2"/>: a causal convolution, a ReLU and layer
/// normalisation, twice, then the mean over time and a dense layer. Causal means that no step sees a later one.
/// </summary>
/// <remarks>
/// For speed, the two Conv1d layers only hold weights. The convolutions are computed as matrix products, on steps
/// that are laid out in the blocks of <see cref="BlockConvolution"/>. CausalLayersTests has the plain version.
/// </remarks>
internal sealed class CausalLayers : nn.Module<Tensor, Tensor>
{
    private readonly int _kernel;
    private readonly Conv1d _conv1;
    private readonly LayerNorm _norm1;
    private readonly Conv1d _conv2;
    private readonly LayerNorm _norm2;
    private readonly Linear _output;
    private readonly BlockConvolution _blocks;

    /// <param name="channels">The values at each step of the input.</param>
    /// <param name="filters">The first convolution's filters. The second has twice as many.</param>
    /// <param name="kernel">The steps that a filter spans.</param>
    public CausalLayers(int channels, int filters, int kernel)
        : base(nameof(CausalLayers))
    {
        _kernel = kernel;
        _conv1 = nn.Conv1d(channels, filters, kernel);
        _norm1 = nn.LayerNorm(filters);
        _conv2 = nn.Conv1d(filters, 2 * filters, kernel);
        _norm2 = nn.LayerNorm(2 * filters);
        _output = nn.Linear(2 * filters, 2);
        _blocks = new BlockConvolution(kernel);

        register_module("conv1", _conv1);
        register_module("norm1", _norm1);
        register_module("conv2", _conv2);
        register_module("norm2", _norm2);
        register_module("output", _output);
    }

    /// <summary>The architecture that has these layers, for sequences of so many steps.</summary>
    public static Architecture Describe(int steps, int channels, int filters, int kernel, ModelDescriptor model)
    {
        var inputBytesPerStep = channels * (28L + 12 * kernel);
        var layerBytesPerStep = 86L * filters;
        return new(() => new CausalLayers(channels, filters, kernel), inputShape: [steps, channels], model)
        {
            BytesPerExample = steps * (inputBytesPerStep + layerBytesPerStep),
        };
    }

    /// <summary>From batch x channels x steps to batch x two logits.</summary>
    public override Tensor forward(Tensor input)
    {
        var first = FirstStage(input);
        var second = SecondStage(first);
        var mean = MeanOverTime(second, steps: input.shape[2]);

        // The second normalisation's scale and shift are the same at every step, so they can follow the mean.
        return _output.call(mean * _norm2.weight! + _norm2.bias!);
    }

    /// <summary>
    /// Convolution, ReLU and normalisation, from batch x channels x steps to blocks. With so few channels, the
    /// convolution is fastest as one product of the weights with each step's recent inputs.
    /// </summary>
    private Tensor FirstStage(Tensor input)
    {
        // Zeros come before the first step, and each step then gathers the kernel's span up to itself.
        var padded = nn.functional.pad(input, [_kernel - 1, 0]);
        var recentByChannel = padded.unfold(2, _kernel, 1);
        var recent = _blocks.ToBlocks(recentByChannel.transpose(1, 2).flatten(2));

        var convolved = nn.functional.linear(recent.flatten(0, 2), _conv1.weight!.flatten(1), _conv1.bias);
        var normalised = _norm1.call(convolved.relu_());
        return normalised.view(recent.shape[0], recent.shape[1], recent.shape[2], -1);
    }

    /// <summary>Convolution, ReLU and normalisation without its scale and shift, from blocks to blocks.</summary>
    private Tensor SecondStage(Tensor blocks)
    {
        var convolved = _blocks.Convolve(blocks, _conv2.weight!).add(_conv2.bias!);
        var filters = convolved.shape[3];
        return nn.functional.layer_norm(convolved.relu_(), [filters]);
    }

    /// <summary>From blocks to batch x filters. Each real step weighs 1 / steps, and the padding nothing.</summary>
    private Tensor MeanOverTime(Tensor blocks, long steps)
    {
        var batch = blocks.shape[2];
        var equalWeights = full([1, steps, 1], 1f / steps, device: blocks.device);
        var weights = _blocks.ToBlocks(equalWeights).view(1, -1);
        var paddedSteps = weights.shape[1];
        return weights.mm(blocks.view(paddedSteps, -1)).view(batch, -1);
    }
}
