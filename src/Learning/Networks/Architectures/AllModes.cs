using AdhdEeg.Learning.Networks.Layers;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using TorchSharp.Modules;
using static AdhdEeg.Learning.Networks.Architectures.ImageLayers;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// A small network on the spectrograms of all of a segment's electrodes and modes, which keep their levels.
/// It is this project's own design. It has 4,677 parameters for 19 electrodes with six images each.
/// </summary>
internal static class AllModes
{
    private const int Filters = 16;
    private const int Bands = 16;

    // A window of one second resolves about 2 Hz and half a second, so neighbouring pixels mostly repeat each other.
    private const int RowsPooled = 2;
    private const int FramesPooled = 8;

    public static ImageNetwork Network { get; } = new(ImageLayout.LevelledPlanesOfAllElectrodes, Describe);

    private static Architecture Describe(ModelSettings model, int images) =>
        new(() => Layers(images), inputShape: [Side, Side, images], SpectrogramModels.AllModes)
        {
            Family = nameof(AllModes),
            BytesPerExample = 100_000 + images * BytesPerPlane,
        };

    /// <summary>
    /// A 1 x 1 convolution compares the planes at each time and frequency. The last pooling takes the mean over all
    /// time, since a segment starts at no special moment, and leaves a value for each band.
    /// </summary>
    private static Sequential Layers(int planes) =>
        Sequential([
            ("shrink", AvgPool2d((RowsPooled, FramesPooled))),
            ("norm0", BatchNorm2d(planes)),
            ("mix", Conv2d(planes, Filters, kernel_size: 1, bias: false)),
            ("norm1", BatchNorm2d(Filters)),
            ("elu1", ELU()),
            ("conv", Conv2d(Filters, Filters, kernel_size: 3, padding: 1, bias: false)),
            ("norm2", BatchNorm2d(Filters)),
            ("elu2", ELU()),
            ("pool", AvgPool2d((Side / RowsPooled / Bands, Side / FramesPooled))),
            ("flatten", Flatten()),
            ("dropout", new SeededDropout(0.5, Filters * Bands)),
            ("output", Linear(Filters * Bands, 1)),
        ]);
}
