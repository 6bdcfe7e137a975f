using AdhdEeg.Studies.Models;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks;

/// <summary>
/// The recipe for one kind of network: its layers, its input and how its source trained it.
/// Each file in the folder Architectures makes one, and <see cref="Network"/> builds it.
/// </summary>
/// <param name="Build">Makes the layers. They give one logit of ADHD, or two logits: control, then ADHD.</param>
/// <param name="InputShape">One example as it lies in memory, with its channels (such as colours) last.</param>
/// <param name="LearningRate">The optimiser's step size, unless the study sets another.</param>
/// <param name="BatchSize">The examples in a minibatch, unless the study sets another number.</param>
internal sealed record Architecture(
    Func<nn.Module<Tensor, Tensor>> Build,
    long[] InputShape,
    double LearningRate,
    int BatchSize
)
{
    /// <summary>A network that trains as its model's descriptor says.</summary>
    public Architecture(Func<nn.Module<Tensor, Tensor>> build, long[] inputShape, ModelDescriptor model)
        : this(build, inputShape, model.Optimisation!.LearningRate, model.Optimisation.BatchSize)
    {
        Momentum = model.Optimisation.Momentum;
        MaxGradientNorm = model.Optimisation.MaxGradientNorm;
    }

    /// <inheritdoc cref="Optimisation.Momentum"/>
    public double? Momentum { get; init; }

    /// <inheritdoc cref="Optimisation.MaxGradientNorm"/>
    public double? MaxGradientNorm { get; init; }

    /// <summary>
    /// Where this is set, each of that parameter's filters is scaled down after a step to at most that norm.
    /// </summary>
    public (string Parameter, double Norm)? MaxFilterNorm { get; init; }

    /// <summary>
    /// Where this is set, a GPU fits networks of the same family and size as one. The layers must then be a sequence
    /// that <see cref="Training.StackedLayers"/> knows.
    /// </summary>
    public string? Family { get; init; }

    /// <summary>
    /// What one more example in a batch adds to the peak memory of training on the CPU: its input, the batches that
    /// are read ahead, and its activations and their gradients. It is measured, at two or more sizes of input.
    /// </summary>
    public required long BytesPerExample { get; init; }

    /// <summary>About how many weights it has, where that can be many millions. Fewer hardly count.</summary>
    public long LargeWeightCount { get; init; }

    /// <summary>Sets the weights that training starts from.</summary>
    public Action<nn.Module<Tensor, Tensor>> Initialise { get; init; } = InitialiseAsKeras;

    public int FloatsPerExample => (int)InputShape.Aggregate((product, length) => product * length);

    /// <summary>Glorot uniform weights and zero biases: Keras's defaults, which the published networks had.</summary>
    private static void InitialiseAsKeras(nn.Module<Tensor, Tensor> module)
    {
        foreach (var (name, parameter) in module.named_parameters())
        {
            if (parameter.dim() > 1)
                nn.init.xavier_uniform_(parameter);
            else if (name.Contains("bias", StringComparison.Ordinal))
                nn.init.zeros_(parameter);
        }
    }
}
