using System.Diagnostics;
using System.Runtime.CompilerServices;
using AdhdEeg.Extraction.Spectrograms;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Signal;

namespace AdhdEeg.Learning.Images;

/// <summary>Turns an example's stored bytes into the values that a network sees: jet colours, or greys.</summary>
/// <param name="scaleAsImageNet">Whether to scale the colours as a network trained on ImageNet expects.</param>
internal sealed class Colouring(ImageLayout layout, bool scaleAsImageNet)
{
    private const int Pixels = SpectrogramExtractor.ImageBytes;
    private const int Colours = ImageLayers.Colours;

    // What ImageNet's networks subtract from red, green and blue, and then divide by.
    private static readonly float[] ImageNetMeans = [0.485f, 0.456f, 0.406f];
    private static readonly float[] ImageNetDeviations = [0.229f, 0.224f, 0.225f];

    /// <summary>Red, green and blue for each of the 256 levels.</summary>
    private readonly float[] _palette = Palette(scaleAsImageNet);

    /// <summary>Writes images that lie one after another, in the network's layout with its channels last.</summary>
    public void Apply(ReadOnlySpan<byte> levels, Span<float> destination)
    {
        var images = levels.Length / Pixels;
        for (var number = 0; number < images; number++)
        {
            var image = levels.Slice(number * Pixels, Pixels);
            switch (layout)
            {
                case ImageLayout.ColourPlanes:
                    WriteColours(image, destination[(Colours * number)..], stride: Colours * images);
                    break;
                case ImageLayout.ColourDepth:
                    WriteColours(image, destination[(Colours * number * Pixels)..], stride: Colours);
                    break;
                case ImageLayout.GreyPlanesOfAllElectrodes:
                    WriteGreys(image, destination[number..], stride: images);
                    break;
                default:
                    throw new UnreachableException($"There is no colouring for the layout {layout}.");
            }
        }
    }

    private static float[] Palette(bool scaleAsImageNet)
    {
        var palette = JetColours.Table.ToArray();
        if (!scaleAsImageNet)
            return palette;
        for (var i = 0; i < palette.Length; i++)
            palette[i] = (palette[i] - ImageNetMeans[i % Colours]) / ImageNetDeviations[i % Colours];
        return palette;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteGreys(ReadOnlySpan<byte> image, Span<float> destination, int stride)
    {
        for (var pixel = 0; pixel < image.Length; pixel++)
            destination[pixel * stride] = image[pixel] / 255f;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteColours(ReadOnlySpan<byte> image, Span<float> destination, int stride)
    {
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            var from = Colours * image[pixel];
            var to = pixel * stride;
            destination[to] = _palette[from];
            destination[to + 1] = _palette[from + 1];
            destination[to + 2] = _palette[from + 2];
        }
    }
}
