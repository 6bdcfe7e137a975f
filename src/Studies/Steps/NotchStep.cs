using static AdhdEeg.Studies.Prose;

namespace AdhdEeg.Studies.Steps;

/// <summary>Removes the hum of the mains.</summary>
public static class NotchStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "notch",
            Settings = ["prepare.mains", "prepare.notch_quality"],
            IsOn = settings => settings.Cohort.MainsHz is not null,
            KeyPart = settings => settings.Cohort.SecondMainsHz,
            Wording = StepWording.Clause(Describe),
            Needs = [new(["prepare.notch_quality"], "a notch", study => study.Prepare.Mains != "off")],
        };

    private static string Describe(StepSettings settings) =>
        $"notched at {settings.Cohort.DescribeNotches()} (Q = {Number(settings.Prepare.NotchQuality)})";
}
