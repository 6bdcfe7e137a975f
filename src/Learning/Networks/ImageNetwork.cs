using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks;

/// <summary>How the images of one example are laid out for a network.</summary>
internal enum ImageLayout
{
    /// <summary>An example is of one electrode, and each of its images gives three planes of colour.</summary>
    ColourPlanes,

    /// <summary>An example is of one electrode, and its coloured images lie one behind another.</summary>
    ColourDepth,

    /// <summary>An example holds all the chosen electrodes, and each of its images is one grey plane.</summary>
    GreyPlanesOfAllElectrodes,
}

/// <summary>A network that reads images, and the form in which it takes them.</summary>
/// <param name="Layout">How an example's images are laid out.</param>
/// <param name="Architecture">The network for a study's model, and the number of images in one example.</param>
internal sealed record ImageNetwork(ImageLayout Layout, Func<ModelSettings, int, Architecture> Architecture)
{
    /// <summary>Whether it starts from ImageNet weights, and so needs ImageNet's scaling of the colours.</summary>
    public Func<ModelSettings, bool> IsPretrained { get; init; } = _ => false;
}
