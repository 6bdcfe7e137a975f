using AdhdEeg.Learning.Networks.Layers;
using AdhdEeg.Learning.Signals;
using AdhdEeg.Studies.Models;
using TorchSharp.Modules;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Learns band power: temporal and spatial filters, then the logarithm of the mean square, on a whole prepared segment.
/// Source: Schirrmeister et al. (2017). It has 34,001 parameters for 19 electrodes by 640 samples at 128 Hz.
/// </summary>
internal static class ShallowConvNet
{
    private const int Filters = 40;
    private const double LowestPower = 1e-6;

    public static Architecture Describe(SegmentShape segment) =>
        new(() => Layers(segment), inputShape: [segment.Electrodes, segment.Samples, 1], SignalModels.ShallowConvNet)
        {
            Family = nameof(ShallowConvNet),
            BytesPerExample = segment.Samples * (1_150L + 24 * segment.Electrodes),
        };

    private static Sequential Layers(SegmentShape segment)
    {
        var kernel = segment.Scaled(13);
        var pool = segment.Scaled(38);
        var stride = segment.Scaled(8);
        var filtered = segment.Samples - kernel + 1;
        var pooled = (filtered - pool) / stride + 1;
        return Sequential([
            ("filters", new TemporalSpatialFilters(segment.Electrodes, Filters, kernel)),
            ("norm", BatchNorm2d(Filters)),
            ("square", new Elementwise(values => values.square())),
            ("pool", AvgPool2d((1, pool), stride: (1, stride))),
            ("log", new Elementwise(power => power.clamp_min(LowestPower).log())),
            ("dropout", new SeededDropout(0.5, Filters * pooled)),
            ("flatten", Flatten()),
            ("output", Linear(Filters * pooled, 1)),
        ]);
    }
}
