using AdhdEeg.Learning.Networks.Layers;
using AdhdEeg.Learning.Signals;
using AdhdEeg.Studies.Models;
using TorchSharp.Modules;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Temporal filters, spatial filters for each, and a separable convolution, on a whole prepared segment.
/// Source: EEGNet-8,2 of Lawhern et al. (2018). It has 1,729 parameters for 19 electrodes by 640 samples at 128 Hz.
/// </summary>
internal static class EegNet
{
    private const int TemporalFilters = 8;

    /// <summary>Two for each temporal filter.</summary>
    private const int SpatialFilters = 16;

    private const double DroppedShare = 0.25;

    public static Architecture Describe(SegmentShape segment) =>
        new(() => Layers(segment), inputShape: [segment.Electrodes, segment.Samples, 1], SignalModels.EegNet)
        {
            MaxFilterNorm = ("spatial.weight", 1),
            Family = nameof(EegNet),
            BytesPerExample = segment.Samples * (320L + 120 * segment.Electrodes),
        };

    /// <summary>
    /// Only the first pooling scales with the rate. It brings any rate to about 32 Hz, so the lengths after it last as
    /// long as they do at 128 Hz.
    /// </summary>
    private static Sequential Layers(SegmentShape segment)
    {
        const int SecondKernel = 16;
        const int SecondPool = 8;
        var firstKernel = segment.Scaled(64);
        var firstPool = segment.Scaled(4);
        var pooledOnce = StepsAfter(firstKernel, segment.Samples) / firstPool;
        var pooledTwice = StepsAfter(SecondKernel, pooledOnce) / SecondPool;
        return Sequential([
            ("temporal", AlongTime(1, TemporalFilters, firstKernel, groups: 1)),
            ("norm1", BatchNorm2d(TemporalFilters)),
            (
                "spatial",
                Conv2d(TemporalFilters, SpatialFilters, (segment.Electrodes, 1), groups: TemporalFilters, bias: false)
            ),
            ("norm2", BatchNorm2d(SpatialFilters)),
            ("elu1", ELU()),
            ("pool1", AvgPool2d((1, firstPool))),
            ("dropout1", new SeededDropout(DroppedShare, SpatialFilters * pooledOnce)),
            ("depthwise", AlongTime(SpatialFilters, SpatialFilters, SecondKernel, groups: SpatialFilters)),
            ("pointwise", Conv2d(SpatialFilters, SpatialFilters, kernel_size: 1, bias: false)),
            ("norm3", BatchNorm2d(SpatialFilters)),
            ("elu2", ELU()),
            ("pool2", AvgPool2d((1, SecondPool))),
            ("dropout2", new SeededDropout(DroppedShare, SpatialFilters * pooledTwice)),
            ("flatten", Flatten()),
            ("output", Linear(SpatialFilters * pooledTwice, 1)),
        ]);
    }

    /// <summary>A convolution over time, padded by half its kernel at each end.</summary>
    private static Conv2d AlongTime(int inputs, int outputs, int kernel, int groups) =>
        Conv2d(inputs, outputs, (1, kernel), padding: (0, kernel / 2), groups: groups, bias: false);

    /// <summary>With that padding, an even kernel adds one step.</summary>
    private static int StepsAfter(int kernel, int steps) => kernel % 2 == 0 ? steps + 1 : steps;
}
