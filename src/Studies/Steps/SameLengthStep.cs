using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>Keeps the same number of clean segments of every recording.</summary>
public static class SameLengthStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "same-length",
            Settings = ["prepare.same_seconds"],
            IsOn = settings => settings.Prepare.SameSeconds is not null,
            KeyPart = FirstKeyForm.HoldsAll,
            // The report gives the length only in its list of settings.
            Wording = null,
            CheckSettings = Check,
        };

    private static void Check(PrepareSettings prepare) =>
        Rule.Require(
            prepare.SameSeconds is null || prepare.SameSeconds >= prepare.SegmentSeconds,
            "prepare.same_seconds must be at least prepare.segment_seconds."
        );
}
