namespace AdhdEeg.Studies.Steps;

/// <summary>Finds the electrodes that are unlike their neighbours or noisy, for interpolation to replace.</summary>
public static class BadChannelsStep
{
    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "bad-channels",
            Settings = ["prepare.bad_channels", "prepare.clean"],
            IsOn = settings => settings.Prepare.FindsBadChannels,
            KeyPart = _ => true,
            Wording = StepWording.Sentence(_ =>
                "A channel was bad if it was flat, clipped or of extreme amplitude, or, after PREP (Bigdely-Shamlo "
                + "et al., 2015), if it often did not correlate with its neighbours or had much high-frequency noise."
            ),
        };
}
