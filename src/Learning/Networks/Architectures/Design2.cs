using AdhdEeg.Learning.Networks.Layers;
using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using TorchSharp.Modules;
using static AdhdEeg.Learning.Networks.Architectures.ImageLayers;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Four convolutions and two dense layers with dropout, on one electrode's coloured spectrograms.
/// Source: the second design of Coşmaz (MSc thesis, 2024). It has 1,044,801 parameters for one image.
/// </summary>
internal static class Design2
{
    public static ImageNetwork Network { get; } = new(ImageLayout.ColourPlanes, Describe);

    private static Architecture Describe(ModelSettings model, int images)
    {
        var planes = Colours * images;
        return new(() => Layers(planes), inputShape: [Side, Side, planes], SpectrogramModels.Design2)
        {
            Family = nameof(Design2),
            BytesPerExample = 1_450_000 + planes * BytesPerPlane,
        };
    }

    /// <summary>The side shrinks from 64 to 31, 14, 6 and 2.</summary>
    private static Sequential Layers(int planes) =>
        Sequential([
            .. ConvolveAndPool(number: 1, inputs: planes, outputs: 32),
            .. ConvolveAndPool(number: 2, inputs: 32, outputs: 64),
            .. ConvolveAndPool(number: 3, inputs: 64, outputs: 128),
            .. ConvolveAndPool(number: 4, inputs: 128, outputs: 256),
            ("flatten", Flatten()),
            .. Dense(number: 1, inputs: 256 * 2 * 2, outputs: 512),
            ("dropout1", new SeededDropout(0.5, values: 512)),
            .. Dense(number: 2, inputs: 512, outputs: 256),
            ("dropout2", new SeededDropout(0.3, values: 256)),
            ("output", Linear(256, 1)),
        ]);
}
