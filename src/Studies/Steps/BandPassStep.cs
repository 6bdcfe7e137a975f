using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>Keeps one band of frequencies.</summary>
public static class BandPassStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "band-pass",
            Settings = ["prepare.band_pass", "prepare.low_hz", "prepare.high_hz", "prepare.filter_order"],
            IsOn = settings => settings.Prepare.BandPass,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Clause(settings => Describe(settings.Prepare)),
            // Even without the filter, high_hz decides which rates are high enough.
            Needs =
            [
                new(["prepare.low_hz", "prepare.filter_order"], "prepare.band_pass", study => study.Prepare.BandPass),
            ],
            CheckSettings = Check,
        };

    private static string Describe(PrepareSettings prepare) =>
        $"band-passed at {Prose.Number(prepare.LowHz)}–{Prose.Number(prepare.HighHz)} Hz "
        + $"(Butterworth of order {prepare.FilterOrder}, forwards and backwards)";

    private static void Check(PrepareSettings prepare) =>
        Rule.Require(prepare.LowHz < prepare.HighHz, "prepare.low_hz must be below prepare.high_hz.");
}
