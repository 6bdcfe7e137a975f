using System.Globalization;
using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>Brings all channels of a recording to one rate.</summary>
public static class ResampleStep
{
    private const int HighestRateHz = 20000;

    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "resample",
            Settings = ["prepare.rate"],
            IsOn = _ => true,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Clause(Describe),
            CheckSettings = Check,
        };

    private static string Describe(StepSettings settings) =>
        settings.Cohort.RateHz is { } rateHz ? $"brought to {Prose.Number(rateHz)} Hz" : "kept at their own rates";

    private static void Check(PrepareSettings prepare)
    {
        if (!double.TryParse(prepare.Rate, CultureInfo.InvariantCulture, out var rateHz))
            return;
        Rule.Require(
            rateHz > 2 * prepare.HighHz,
            $"prepare.rate = {prepare.Rate} is too low for the band. It must be more than twice prepare.high_hz."
        );
        Rule.Require(rateHz <= HighestRateHz, $"prepare.rate must be at most {HighestRateHz}.");
    }
}
