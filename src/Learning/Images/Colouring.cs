using System.Collections.Concurrent;
using System.Diagnostics;
using AdhdEeg.Learning.Networks.Architectures;
using AdhdEeg.Signal;
using static TorchSharp.torch;

namespace AdhdEeg.Learning.Images;

/// <summary>Turns stored bytes into the values that a network sees, on its device: jet colours, or greys.</summary>
/// <param name="ScaleAsImageNet">Whether to scale the colours as a network trained on ImageNet expects.</param>
internal sealed record Colouring(ImageLayout Layout, bool ScaleAsImageNet)
{
    private const int Colours = ImageLayers.Colours;

    // What ImageNet's networks subtract from red, green and blue, and then divide by.
    private static readonly float[] ImageNetMeans = [0.485f, 0.456f, 0.406f];
    private static readonly float[] ImageNetDeviations = [0.229f, 0.224f, 0.225f];

    /// <summary>Red, green and blue for each of the 256 levels. A device is sent each palette once.</summary>
    private static readonly ConcurrentDictionary<(string Device, bool IsScaled), Tensor> Palettes = [];

    /// <summary>
    /// From examples x images x frequencies x frames to the network's layout, with its channels last.
    /// </summary>
    public Tensor Apply(Tensor levels) =>
        Layout switch
        {
            ImageLayout.ColourPlanes => InColour(levels).permute(0, 2, 3, 1, 4).flatten(3),
            ImageLayout.ColourDepth => InColour(levels),
            ImageLayout.GreyPlanesOfAllElectrodes => InGrey(levels.permute(0, 2, 3, 1).contiguous()),

            // There are so many planes that moving them in memory would cost more than the network does.
            ImageLayout.LevelledPlanesOfAllElectrodes => InGrey(levels).permute(0, 2, 3, 1),
            _ => throw new UnreachableException($"There is no colouring for the layout {Layout}."),
        };

    private static Tensor InGrey(Tensor levels) => levels.to(float32).div_(byte.MaxValue);

    private Tensor InColour(Tensor levels)
    {
        var device = levels.device;
        var palette = Palettes.GetOrAdd((device.ToString(), ScaleAsImageNet), _ => MakePalette(device));
        return palette.index_select(0, levels.flatten().to(int32)).view([.. levels.shape, Colours]);
    }

    private Tensor MakePalette(Device device)
    {
        var palette = JetColours.Table.ToArray();
        if (ScaleAsImageNet)
        {
            for (var i = 0; i < palette.Length; i++)
                palette[i] = (palette[i] - ImageNetMeans[i % Colours]) / ImageNetDeviations[i % Colours];
        }

        return tensor(palette).view(-1, Colours).to(device, copy: true).DetachFromDisposeScope();
    }
}
