using static TorchSharp.torch;

namespace AdhdEeg.Learning.Networks.Layers;

/// <summary>
/// Temporal filters on each electrode, and then spatial filters over all of those and all electrodes. Both are linear,
/// so their weights are multiplied first and the signal is convolved once, for about a quarter of the work.
/// </summary>
internal sealed class TemporalSpatialFilters : nn.Module<Tensor, Tensor>
{
    /// <param name="filters">How many there are of each kind.</param>
    /// <param name="kernel">The samples that a temporal filter spans.</param>
    public TemporalSpatialFilters(int electrodes, int filters, int kernel)
        : base(nameof(TemporalSpatialFilters))
    {
        // These layers only hold the weights.
        register_module("temporal", nn.Conv2d(1, filters, (1, kernel)));
        register_module("spatial", nn.Conv2d(filters, filters, (electrodes, 1), bias: false));
    }

    /// <summary>
    /// From examples x networks x electrodes x samples to examples x (networks x filters) x 1 x steps.
    /// </summary>
    /// <param name="parameter">Gives a parameter by its name, with the networks first.</param>
    public static Tensor Apply(Tensor input, Func<string, Tensor> parameter)
    {
        // The letters are for networks, spatial filters, temporal filters, electrodes and the kernel's samples.
        var spatial = parameter("spatial.weight").squeeze(4);
        var temporal = parameter("temporal.weight").flatten(2);
        var weight = einsum("nste,ntk->nsek", spatial, temporal);
        var bias = einsum("nste,nt->ns", spatial, parameter("temporal.bias"));

        // Electrodes are the channels of this convolution.
        var networks = input.shape[1];
        var signal = input.flatten(1, 2).unsqueeze(2);
        return nn.functional.conv2d(signal, weight.flatten(0, 1).unsqueeze(2), bias.flatten(), groups: networks);
    }

    public override Tensor forward(Tensor input)
    {
        var own = named_parameters().ToDictionary(named => named.name, named => named.parameter);
        return Apply(input, name => own[name].unsqueeze(0));
    }
}
