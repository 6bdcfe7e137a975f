using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>How the images of one example are laid out for a network.</summary>
internal enum ImageLayout
{
    /// <summary>An example is of one electrode, and each of its images gives three planes of colour.</summary>
    ColourPlanes,

    /// <summary>An example is of one electrode, and its coloured images lie one behind another.</summary>
    ColourDepth,

    /// <summary>An example holds all the chosen electrodes, and each of its images is one grey plane.</summary>
    GreyPlanesOfAllElectrodes,

    /// <summary>The same, with all of a recording's images on one scale of decibels.</summary>
    LevelledPlanesOfAllElectrodes,
}

/// <summary>The architecture for a study's model, whose examples have this many images each.</summary>
internal delegate Architecture ImageArchitecture(ModelSettings model, int images);

/// <summary>A network that reads images, and the form in which it takes them.</summary>
/// <param name="Layout">How an example's images are laid out.</param>
/// <param name="CreateArchitecture">Gives its architecture, once the number of images is known.</param>
internal sealed record ImageNetwork(ImageLayout Layout, ImageArchitecture CreateArchitecture)
{
    /// <summary>Whether it starts from ImageNet weights, and so needs ImageNet's scaling of the colours.</summary>
    public Func<ModelSettings, bool> IsPretrained { get; init; } = _ => false;
}
