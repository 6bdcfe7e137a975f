using System.Globalization;
using AdhdEeg.Studies.Settings;
using static AdhdEeg.Studies.Loading.Rule;

namespace AdhdEeg.Studies.Loading;

/// <summary>The rules on the <c>[prepare]</c> section, and what its settings need in order to take effect.</summary>
internal static class PreparationRules
{
    public static IReadOnlyList<SettingNeed> Needs { get; } =
    [
        new(["prepare.notch_quality"], "a notch", study => study.Prepare.Mains != "off"),
        new(["prepare.low_hz", "prepare.filter_order"], "prepare.band_pass", study => study.Prepare.BandPass),
    ];

    public static void Check(PrepareSettings prepare)
    {
        Require(prepare.LowHz < prepare.HighHz, "prepare.low_hz must be below prepare.high_hz.");
        Require(!(prepare.FromSeconds >= prepare.ToSeconds), "prepare.from_seconds must be below prepare.to_seconds.");
        Require(
            !(prepare.SameSeconds < prepare.SegmentSeconds),
            "prepare.same_seconds must be at least prepare.segment_seconds."
        );
        if (double.TryParse(prepare.Rate, CultureInfo.InvariantCulture, out var rateHz))
        {
            Require(
                rateHz > 2 * prepare.HighHz,
                $"prepare.rate = {prepare.Rate} is too low for the band. It must be more than twice prepare.high_hz."
            );
            Require(rateHz <= 20000, "prepare.rate must be at most 20000.");
        }
    }
}
