using AdhdEeg.Recordings;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Preparing.Cleaning;

/// <summary>How one kind of artefact is told among a recording's components.</summary>
/// <param name="Witness">The kind of channel that records the artefact itself, and is read if there is one.</param>
/// <param name="Matches">Whether a component is of this kind, given the signals of those channels.</param>
internal sealed record ArtefactRule(ChannelKind Witness, Func<Component, IReadOnlyList<float[]>, bool> Matches)
{
    public static IReadOnlyDictionary<string, ArtefactRule> Table { get; } =
        new Dictionary<string, ArtefactRule>
        {
            [IcaStep.Eye] = new(ChannelKind.Eog, EyeComponents.Matches),
            [IcaStep.Muscle] = new(ChannelKind.Emg, MuscleComponents.Matches),
            [IcaStep.Heart] = new(ChannelKind.Ecg, HeartComponents.Matches),
        };
}
