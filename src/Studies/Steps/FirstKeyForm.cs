using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>
/// The settings that every <see cref="PreparationKey"/> holds, whether their steps are on or off. Any change here
/// changes every stored key, so nothing is ever added: a new setting goes in <see cref="StepDescriptor.KeyPart"/>.
/// </summary>
internal static class FirstKeyForm
{
    /// <summary>The key part of a step whose settings are all listed here.</summary>
    public static object? HoldsAll(StepSettings _) => null;

    /// <summary>The rate, mains and electrodes are blank, since <see cref="Cohort"/> has what they came to.</summary>
    public static object Settings(PrepareSettings prepare) =>
        new
        {
            Rate = "",
            Mains = "",
            prepare.NotchQuality,
            prepare.BandPass,
            prepare.LowHz,
            prepare.HighHz,
            prepare.FilterOrder,
            prepare.SegmentSeconds,
            Electrodes = Array.Empty<string>(),
            prepare.FromSeconds,
            prepare.ToSeconds,
            prepare.FromMarker,
            prepare.ToMarker,
            prepare.SameSeconds,
            prepare.MaxSegments,
            prepare.RandomSegments,
            prepare.RejectMicrovolts,
            prepare.RegressEog,
            prepare.Reference,
            prepare.Normalise,
            prepare.Interpolate,
        };

    public static object Cohort(Preparation cohort) =>
        new
        {
            cohort.RateHz,
            cohort.MainsHz,
            cohort.Electrodes,
        };

    public static int Seed(StepSettings settings) => settings.Prepare.RandomSegments is null ? 0 : settings.Seed;
}
