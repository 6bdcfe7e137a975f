namespace AdhdEeg.Studies.Steps;

/// <summary>Estimates bad and missing electrodes from the good ones.</summary>
public static class InterpolateStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "interpolate",
            Settings = ["prepare.interpolate"],
            IsOn = settings => settings.Prepare.Interpolates,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Clause(_ => "completed by spherical splines where a channel was bad or missing"),
        };
}
