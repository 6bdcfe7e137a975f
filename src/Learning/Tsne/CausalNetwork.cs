using AdhdEeg.Learning.Networks;
using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tsne;

/// <summary>The filters of a causal network's first block, and the steps that each spans.</summary>
internal sealed record CausalSize(int Filters, int Kernel)
{
    public static CausalSize First { get; } = new(Filters: 120, Kernel: 10);

    public static CausalSize Second { get; } = new(Filters: 150, Kernel: 8);
}

/// <summary>Causal convolution, ReLU and layer normalisation, twice, then the mean over time and a dense layer.</summary>
internal sealed class CausalNetwork : torch.nn.Module<Tensor, Tensor>
{
    private readonly (Conv1d Convolution, LayerNorm Norm)[] _blocks;
    private readonly Linear _output;
    private readonly BlockConvolution _convolution;
    private readonly int _kernel;

    public CausalNetwork(int inputs, int filters, int kernel)
        : base("causal")
    {
        _blocks =
        [
            (torch.nn.Conv1d(inputs, filters, kernel), torch.nn.LayerNorm(filters)),
            (torch.nn.Conv1d(filters, 2 * filters, kernel), torch.nn.LayerNorm(2 * filters)),
        ];
        (_output, _convolution, _kernel) = (torch.nn.Linear(2 * filters, 2), new BlockConvolution(kernel), kernel);
        foreach (var (index, (convolution, norm)) in _blocks.Index())
        {
            register_module($"conv{index + 1}", convolution);
            register_module($"norm{index + 1}", norm);
        }

        register_module("output", _output);
    }

    public static Architecture ArchitectureOf(CausalSize size, int steps, int inputs) =>
        new(() => new CausalNetwork(inputs, size.Filters, size.Kernel), [steps, inputs], 0.001, 16);

    /// <summary>The last block's output, as batch x filters x steps. Each step is normalised over its filters alone, so none depends on a later one.</summary>
    public Tensor Steps(Tensor input) =>
        Rescale(Standardised(input)).permute(2, 3, 1, 0).flatten(2).narrow(2, 0, input.shape[2]);

    /// <summary>The last scale and shift are the same at every step, so they can wait until after the mean.</summary>
    public override Tensor forward(Tensor input)
    {
        var (blocks, steps) = (Standardised(input), input.shape[2]);
        var shares = _convolution.ToBlocks(torch.full([1, steps, 1], 1f / steps, device: input.device)).view(1, -1);
        return _output.call(Rescale(shares.mm(blocks.view(shares.shape[1], -1)).view(input.shape[0], -1)));
    }

    /// <summary>The first convolution has few channels, so it is fastest as one product with each step's recent inputs.</summary>
    private Tensor Standardised(Tensor input)
    {
        var (first, second) = (_blocks[0], _blocks[1]);
        var recent = _convolution.ToBlocks(
            torch.nn.functional.pad(input, [_kernel - 1, 0]).unfold(2, _kernel, 1).transpose(1, 2).flatten(2)
        );
        var hidden = first.Norm.call(
            torch
                .nn.functional.linear(
                    recent.flatten(0, 2),
                    first.Convolution.weight!.flatten(1),
                    first.Convolution.bias
                )
                .relu_()
        );
        var filtered = _convolution
            .Apply(hidden.view(recent.shape[0], recent.shape[1], recent.shape[2], -1), second.Convolution.weight!)
            .add(second.Convolution.bias!)
            .relu_();
        return torch.nn.functional.layer_norm(filtered, [filtered.shape[3]]);
    }

    private Tensor Rescale(Tensor standardised) => standardised * _blocks[1].Norm.weight! + _blocks[1].Norm.bias!;
}
