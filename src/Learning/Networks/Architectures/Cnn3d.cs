using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using TorchSharp.Modules;
using static AdhdEeg.Learning.Networks.Architectures.ImageLayers;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// <see cref="Design1"/> in three dimensions, with the spectrograms of an electrode's modes one behind another.
/// Source: after the 3-D network of Coşmaz (MSc thesis, 2024). It has 665,569 parameters for three modes.
/// </summary>
internal static class Cnn3d
{
    public static ImageNetwork Network { get; } = new(ImageLayout.ColourDepth, Describe);

    private static Architecture Describe(ModelSettings model, int images) =>
        new(() => Layers(images), inputShape: [images, Side, Side, Colours], Cnn3dModel.Descriptor)
        {
            Family = nameof(Cnn3d),
            BytesPerExample = (images - 1) * 1_420_000L + images * Colours * BytesPerPlane,
        };

    /// <summary>
    /// Sizes are depth x height x width. The first kernels span two neighbouring modes, and the second all the depth
    /// that is left. The side shrinks from 64 to 31, 14 and 12.
    /// </summary>
    private static Sequential Layers(int depth) =>
        Sequential([
            ("conv1", Conv3d(Colours, 32, (2, 3, 3))),
            ("pool1", MaxPool3d((1, 2, 2))),
            ("relu1", ReLU()),
            ("conv2", Conv3d(32, 64, (depth - 1, 3, 3))),
            ("pool2", MaxPool3d((1, 2, 2))),
            ("relu2", ReLU()),
            ("conv3", Conv3d(64, 64, (1, 3, 3))),
            ("relu3", ReLU()),
            ("flatten", Flatten()),
            .. Dense(number: 1, inputs: 64 * 12 * 12, outputs: 64),
            ("output", Linear(64, 1)),
        ]);
}
