using AdhdEeg.Studies.Extractors;
using static TorchSharp.torch;
using static TorchSharp.torch.nn;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>The sizes and groups of layers that the image networks share. Weights are stored by layer name.</summary>
internal static class ImageLayers
{
    /// <summary>The height and width of an image: 64.</summary>
    public const int Side = SpectrogramSettings.Side;

    /// <summary>Red, green and blue.</summary>
    public const int Colours = 3;

    /// <summary>What one plane of an example takes in training, from its stored bytes to the first layer.</summary>
    public const long BytesPerPlane = 12 * Side * Side;

    /// <summary>
    /// A 3 x 3 convolution without padding, 2 x 2 max pooling and a ReLU, which take a side of n to (n - 2) / 2.
    /// The source has the ReLU before the pooling. This order gives the same values for a quarter of its work.
    /// </summary>
    public static (string Name, Module<Tensor, Tensor> Layer)[] ConvolveAndPool(int number, int inputs, int outputs) =>
        [
            ($"conv{number}", Conv2d(inputs, outputs, kernel_size: 3)),
            ($"pool{number}", MaxPool2d(kernel_size: 2)),
            ($"relu{number}", ReLU(inplace: true)),
        ];

    /// <summary>A fully connected layer and a ReLU.</summary>
    public static (string Name, Module<Tensor, Tensor> Layer)[] Dense(int number, int inputs, int outputs) =>
        [($"dense{number}", Linear(inputs, outputs)), ($"denserelu{number}", ReLU())];
}
