using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using TorchSharp.Modules;
using static AdhdEeg.Learning.Networks.Architectures.ImageLayers;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Three convolutions and a dense layer, on one electrode's coloured spectrograms.
/// Source: the first design of Coşmaz (MSc thesis, 2024). It has 646,273 parameters for one image.
/// </summary>
internal static class Design1
{
    public static ImageNetwork Network { get; } = new(ImageLayout.ColourPlanes, Describe);

    /// <summary>The network for any number of planes, in colour or not.</summary>
    public static Architecture OnPlanes(int planes, ModelDescriptor model) =>
        new(() => Layers(planes), inputShape: [Side, Side, planes], model)
        {
            Family = nameof(Design1),
            BytesPerExample = 1_400_000 + planes * BytesPerPlane,
        };

    private static Architecture Describe(ModelSettings model, int images) =>
        OnPlanes(Colours * images, SpectrogramModels.Design1);

    /// <summary>The side shrinks from 64 to 31, 14 and 12.</summary>
    private static Sequential Layers(int planes) =>
        Sequential([
            .. ConvolveAndPool(number: 1, inputs: planes, outputs: 32),
            .. ConvolveAndPool(number: 2, inputs: 32, outputs: 64),
            ("conv3", Conv2d(64, 64, kernel_size: 3)),
            ("relu3", ReLU(inplace: true)),
            ("flatten", Flatten()),
            .. Dense(number: 1, inputs: 64 * 12 * 12, outputs: 64),
            ("output", Linear(64, 1)),
        ]);
}
