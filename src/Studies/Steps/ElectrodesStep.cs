namespace AdhdEeg.Studies.Steps;

/// <summary>Keeps the cohort's electrodes.</summary>
public static class ElectrodesStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "electrodes",
            Settings = ["prepare.electrodes"],
            IsOn = _ => true,
            KeyPart = FirstKeyForm.HoldsAll,
            // The report counts the electrodes where it counts the subjects.
            Wording = null,
        };
}
