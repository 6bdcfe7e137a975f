using AdhdEeg.Learning.Networks;
using TorchSharp;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Tsne;

/// <summary>Causal convolution, ReLU and layer normalisation, twice, then the mean over time and a dense layer.</summary>
internal sealed class CausalNetwork : torch.nn.Module<Tensor, Tensor>
{
    private readonly (Conv1d Convolution, LayerNorm Norm)[] _blocks;
    private readonly Linear _output;
    private readonly int _kernel;

    public CausalNetwork(int inputs, int filters, int kernel)
        : base("causal")
    {
        _blocks = [(torch.nn.Conv1d(inputs, filters, kernel), torch.nn.LayerNorm(filters)), (torch.nn.Conv1d(filters, 2 * filters, kernel), torch.nn.LayerNorm(2 * filters))];
        (_output, _kernel) = (torch.nn.Linear(2 * filters, 2), kernel);
        foreach (var (index, (convolution, norm)) in _blocks.Index())
        {
            register_module($"conv{index + 1}", convolution);
            register_module($"norm{index + 1}", norm);
        }

        register_module("output", _output);
    }

    public static Architecture ArchitectureOf(string name, int steps, int inputs) =>
        new(() => name == "causal1" ? new CausalNetwork(inputs, 120, 10) : new CausalNetwork(inputs, 150, 8), [steps, inputs], 0.001, 16);

    /// <summary>The last block's output, as batch x filters x steps. Each step is normalised over its filters alone, so none depends on a later one.</summary>
    public Tensor Steps(Tensor input) => _blocks.Aggregate(input, (steps, block) =>
        block.Norm.call(block.Convolution.call(torch.nn.functional.pad(steps, [_kernel - 1, 0])).relu_().transpose(1, 2)).transpose(1, 2));

    public override Tensor forward(Tensor input) => _output.call(Steps(input).mean([2]));
}
