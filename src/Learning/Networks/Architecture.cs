using AdhdEeg.Signal;
using TorchSharp;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>A network and how its source trained it. Its module gives one logit of ADHD, or one for each class.</summary>
/// <param name="Build">Makes the module, with random weights.</param>
/// <param name="Shape">One example as it is laid out in memory, with its planes last.</param>
/// <param name="Rate">The optimiser's rate.</param>
/// <param name="Batch">The examples in a minibatch.</param>
internal sealed record Architecture(Func<torch.nn.Module<Tensor, Tensor>> Build, long[] Shape, double Rate, int Batch)
{
    /// <summary>Where this is set, the optimiser is SGD with this momentum, and not Adam.</summary>
    public double? Momentum { get; init; }

    /// <summary>The largest norm of a step's gradient.</summary>
    public double? Clip { get; init; }

    /// <summary>Sets the weights that training starts from.</summary>
    public Action<torch.nn.Module<Tensor, Tensor>> Initialise { get; init; } = AsKeras;

    public int Floats => (int)Shape.Aggregate((product, extent) => product * extent);

    /// <summary>Glorot uniform weights and zero biases, on which the published networks relied.</summary>
    private static void AsKeras(torch.nn.Module<Tensor, Tensor> module)
    {
        foreach (var (name, parameter) in module.named_parameters())
        {
            if (parameter.dim() > 1)
                torch.nn.init.xavier_uniform_(parameter);
            else if (name.Contains("bias", StringComparison.Ordinal))
                torch.nn.init.zeros_(parameter);
        }
    }
}

/// <summary>Writes one example. A generator is given where it may be augmented.</summary>
internal delegate void ExampleFiller(int index, Span<float> destination, SeededRandom? augment);

/// <summary>Examples that a network reads on demand. Those that are only scored have no classes.</summary>
internal sealed record NetworkData(int Count, ExampleFiller Fill, bool[]? IsAdhd = null);
