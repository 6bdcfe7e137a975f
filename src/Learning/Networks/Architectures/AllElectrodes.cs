using AdhdEeg.Studies.Models;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Networks.Architectures;

/// <summary>
/// <see cref="Design1"/> on a whole segment, with one grey plane for each electrode, so that it can compare them.
/// It is this project's own variant. It has 650,881 parameters for 19 electrodes.
/// </summary>
internal static class AllElectrodes
{
    public static ImageNetwork Network { get; } = new(ImageLayout.GreyPlanesOfAllElectrodes, Describe);

    private static Architecture Describe(ModelSettings model, int images) =>
        Design1.OnPlanes(images, SpectrogramModels.AllElectrodes);
}
