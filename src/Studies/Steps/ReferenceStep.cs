namespace AdhdEeg.Studies.Steps;

/// <summary>Subtracts a new reference from every electrode.</summary>
public static class ReferenceStep
{
    public const string Recorded = "recorded";
    public const string Average = "average";
    public const string LinkedMastoids = "linked-mastoids";

    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "reference",
            Settings = ["prepare.reference"],
            IsOn = settings => settings.Prepare.Reference != Recorded,
            KeyPart = FirstKeyForm.HoldsAll,
            Wording = StepWording.Clause(Describe),
        };

    private static string Describe(StepSettings settings) =>
        $"re-referenced to the {settings.Prepare.Reference.Replace('-', ' ')}";
}
