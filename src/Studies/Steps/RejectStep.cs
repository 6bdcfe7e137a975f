namespace AdhdEeg.Studies.Steps;

/// <summary>Drops the segments whose amplitude is above a limit, which is given or found from the recording.</summary>
public static class RejectStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "reject",
            Settings = ["prepare.reject_microvolts", "prepare.auto_reject", "prepare.clean"],
            IsOn = settings => settings.Prepare.RejectMicrovolts is not null || settings.Prepare.FindsRejectionLimit,
            KeyPart = settings => settings.Prepare.FindsRejectionLimit ? "auto" : null,
            Wording = StepWording.Sentence(Describe),
        };

    private static string Describe(StepSettings settings)
    {
        const string Found =
            "a peak-to-peak limit that was found for each recording, by the criterion of autoreject's global "
            + "threshold (Jas et al., 2017)";
        const string Silent = "Those with under a tenth of the recording's median amplitude were rejected too.";
        if (settings.Prepare.RejectMicrovolts is not { } microvolts)
            return $"Segments were rejected above {Found}. {Silent}";

        var given = $"Segments above {Prose.Number(microvolts)} µV peak to peak were rejected";
        return settings.Prepare.FindsRejectionLimit
            ? $"{given}, and so were those above {Found}. {Silent}"
            : $"{given}.";
    }
}
