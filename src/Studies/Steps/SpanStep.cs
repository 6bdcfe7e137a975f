using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>Keeps the chosen span of a recording, without its gaps and what is marked bad.</summary>
public static class SpanStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "span",
            Settings = ["prepare.from_seconds", "prepare.to_seconds", "prepare.from_marker", "prepare.to_marker"],
            IsOn = _ => true,
            KeyPart = FirstKeyForm.HoldsAll,
            // The report gives the span only in its list of settings.
            Wording = null,
            CheckSettings = Check,
        };

    private static void Check(PrepareSettings prepare)
    {
        if (prepare is { FromSeconds: { } from, ToSeconds: { } to })
            Rule.Require(from < to, "prepare.from_seconds must be below prepare.to_seconds.");
    }
}
