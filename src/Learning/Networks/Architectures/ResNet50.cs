using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;
using TorchSharp;
using static AdhdEeg.Learning.Networks.Architectures.ImageLayers;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// Torchvision's ResNet-50 with a new last layer of two classes, on one coloured spectrogram.
/// Source: He, Zhang, Ren and Sun (2016), as Coşmaz (MSc thesis, 2024) retrained it. It has 23,512,130 parameters.
/// </summary>
internal static class ResNet50
{
    public static ImageNetwork Network { get; } =
        new(ImageLayout.ColourPlanes, Describe) { IsPretrained = model => !model.FromScratch };

    private static Architecture Describe(ModelSettings model, int images) =>
        new(
            () => torchvision.models.resnet50(num_classes: 2),
            inputShape: [Side, Side, Colours],
            ResNet50Model.Descriptor
        )
        {
            Initialise = module => ImageNetWeights.Apply(model, module),
            BytesPerExample = 8_400_000,
            LargeWeightCount = 23_500_000,
        };
}
