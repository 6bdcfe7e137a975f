using AdhdEeg.Studies.Loading;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Studies.Steps;

/// <summary>Removes the independent components that are artefacts.</summary>
public static class IcaStep
{
    public const string Eye = "eye";
    public const string Muscle = "muscle";
    public const string Heart = "heart";

    /// <summary>Muscle is told by its power up to this frequency.</summary>
    public const int MuscleTopHz = 40;

    public static StepDescriptor Descriptor { get; } =
        new()
        {
            Name = "ica",
            Settings = ["prepare.ica", "prepare.ica_remove", "prepare.clean"],
            IsOn = settings => settings.Prepare.UsesIca,
            KeyPart = settings => new { Kinds = KindsOf(settings.Prepare), settings.Seed },
            Wording = StepWording.Sentence(Describe),
            Needs = [new(["prepare.ica_remove"], "prepare.ica", study => study.Prepare.UsesIca)],
            CheckSettings = Check,
        };

    /// <summary>The kinds to remove, each once and in one order, however the study lists them.</summary>
    public static IReadOnlyList<string> KindsOf(PrepareSettings prepare) =>
        [.. new[] { Eye, Muscle, Heart }.Where(prepare.IcaRemove.Contains)];

    private static string Describe(StepSettings settings) =>
        "Independent components were fitted to a copy of each recording that was high-passed at 1 Hz (extended "
        + $"Infomax by Picard; Ablin et al., 2018), and {Prose.List(KindsOf(settings.Prepare))} components were "
        + "removed by fixed rules.";

    private static void Check(PrepareSettings prepare)
    {
        Rule.Require(prepare.IcaRemove.Count > 0, "prepare.ica_remove cannot be empty. Turn prepare.ica off instead.");
        Rule.Require(
            !prepare.UsesIca || !prepare.IcaRemove.Contains(Muscle) || prepare.HighHz >= MuscleTopHz,
            $"Muscle components cannot be told in so narrow a band. Raise prepare.high_hz to {MuscleTopHz}, "
                + "or take muscle out of prepare.ica_remove."
        );
    }
}
