using AdhdEeg.Learning.Networks.Layers;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Training;

/// <summary>
/// Runs one sequence of layers for several networks at once. Their channels lie side by side, as examples x (networks x
/// channels) x ..., so a convolution becomes a grouped one and a dense layer a batch of matrix products.
/// </summary>
/// <param name="networks">How many there are.</param>
/// <param name="pattern">One of them, which shows the layers and their sizes. Its weights are not used.</param>
/// <param name="buffers">Each buffer by name, with the networks first. Training changes them.</param>
internal sealed class StackedLayers(int networks, nn.Module pattern, Dictionary<string, Tensor> buffers)
{
    private readonly (string Name, nn.Module Layer)[] _layers = [.. pattern.named_children()];

    /// <inheritdoc cref="ILineup.Forward"/>
    /// <param name="parameters">Each parameter by name, with the networks first.</param>
    public Tensor Forward(Tensor input, Dictionary<string, Tensor> parameters)
    {
        var values = SideBySide(input);
        foreach (var (name, layer) in _layers)
            values = Apply(name, layer, values, part => parameters.GetValueOrDefault($"{name}.{part}"));
        return values.unflatten(1, networks, -1).transpose(0, 1);
    }

    /// <summary>Joins the networks' axis to that of their filters.</summary>
    private static Tensor? Joined(Tensor? parameter) => parameter?.flatten(0, 1);

    /// <summary>From (networks x examples) x channels x ... . Channels that are last in memory stay last.</summary>
    private Tensor SideBySide(Tensor input)
    {
        var byNetwork = input.unflatten(0, networks, -1);
        if (input.is_contiguous())
            return byNetwork.transpose(0, 1).flatten(1, 2);

        var channelsLast = byNetwork.movedim([0, 2], [-2, -1]).flatten(-2);
        return channelsLast.movedim([-1], [1]);
    }

    /// <param name="parameter">Gives the layer's "weight" or "bias" for all networks, or null if it has none.</param>
    private Tensor Apply(string name, nn.Module layer, Tensor input, Func<string, Tensor?> parameter) =>
        layer switch
        {
            Convolution convolution => Convolve(convolution, input, parameter("weight")!, parameter("bias")),
            Linear => Dense(input, parameter("weight")!, parameter("bias")!),
            BatchNorm norm => Normalise(name, norm, input, parameter("weight")!, parameter("bias")!),
            TemporalSpatialFilters => TemporalSpatialFilters.Apply(input, part => parameter(part)!),

            // These treat each channel alone, or only lay the channels end to end.
            MaxPool2d or MaxPool3d or AvgPool2d or ReLU or ELU or Elementwise or SeededDropout or Flatten => (
                (nn.Module<Tensor, Tensor>)layer
            ).call(input),
            _ => throw new NotSupportedException($"The layer {name}, a {layer.GetType().Name}, cannot be stacked."),
        };

    private Tensor Convolve(Convolution layer, Tensor input, Tensor weight, Tensor? bias)
    {
        var filters = Joined(weight)!;
        var groups = networks * layer.groups;
        return layer is Conv3d
            ? nn.functional.conv3d(input, filters, Joined(bias), layer.stride, layer.padding, layer.dilation, groups)
            : nn.functional.conv2d(input, filters, Joined(bias), layer.stride, layer.padding, layer.dilation, groups);
    }

    /// <summary>For each network, weights (outputs x inputs) times examples (inputs x examples).</summary>
    private Tensor Dense(Tensor input, Tensor weight, Tensor bias)
    {
        var examples = input.unflatten(1, networks, -1).permute(1, 2, 0);

        // TorchSharp's baddbmm, which would do both at once, mixes up its arguments.
        var outputs = weight.bmm(examples) + bias.unsqueeze(2);
        return outputs.flatten(0, 1).t();
    }

    /// <summary>Each channel has statistics of its own, so each network sees only its own examples.</summary>
    private Tensor Normalise(string name, BatchNorm layer, Tensor input, Tensor weight, Tensor bias)
    {
        buffers[$"{name}.num_batches_tracked"].add_(1);
        return nn.functional.batch_norm(
            input,
            buffers[$"{name}.running_mean"].view(-1),
            buffers[$"{name}.running_var"].view(-1),
            Joined(weight),
            Joined(bias),
            training: true,
            layer.momentum!.Value,
            layer.eps
        );
    }
}
