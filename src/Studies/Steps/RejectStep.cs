namespace AdhdEeg.Studies.Steps;

/// <summary>Drops the segments whose amplitude is too high.</summary>
public static class RejectStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "reject",
            Settings = ["prepare.reject_microvolts"],
            IsOn = settings => settings.Prepare.RejectMicrovolts is not null,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Sentence(Describe),
        };

    private static string Describe(StepSettings settings) =>
        $"Segments above {Prose.Number(settings.Prepare.RejectMicrovolts!.Value)} µV peak to peak were rejected.";
}
