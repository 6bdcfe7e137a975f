namespace AdhdEeg.Studies.Steps;

/// <summary>Removes what the eye channels explain of the other channels.</summary>
public static class RegressEogStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "regress-eog",
            Settings = ["prepare.regress_eog"],
            IsOn = settings => settings.Prepare.RegressEog,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Clause(_ => "cleared of the EOG by regression"),
        };
}
