namespace AdhdEeg.Studies.Steps;

/// <summary>Scales each electrode, or the recording as a whole, to unit deviation.</summary>
public static class NormaliseStep
{
    public const string Off = "off";
    public const string ByChannel = "channel";
    public const string ByRecording = "recording";

    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "normalise",
            Settings = ["prepare.normalise"],
            IsOn = settings => settings.Prepare.Normalise != Off,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Clause(settings => $"scaled to unit deviation by {settings.Prepare.Normalise}"),
        };
}
