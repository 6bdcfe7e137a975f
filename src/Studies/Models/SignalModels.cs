using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Models;

/// <summary>The usual deep baselines of EEG decoding, which read whole prepared segments.</summary>
public static class SignalModels
{
    public static ModelDescriptor EegNet { get; } =
        Describe("eegnet", "V. J. Lawhern et al., J. Neural Eng. 15 (2018), for EEGNet");

    public static ModelDescriptor ShallowConvNet { get; } =
        Describe("shallow-convnet", "R. T. Schirrmeister et al., Hum. Brain Mapp. 38 (2017), for the shallow ConvNet");

    private static ModelDescriptor Describe(string name, string citation) =>
        new()
        {
            Name = name,
            Reads = InputKind.Signal,
            IsNetwork = true,
            FitsInCompany = true,
            Sentence = ModelSentence.NameAndInputs,
            InputSentence = _ =>
                "Each prepared segment, as electrodes by samples, "
                + "was divided by the median of its recording's channel deviations.",
            Citation = citation,
            CheckStudy = study =>
                Rule.Require(
                    study.Prepare.Rate != "native",
                    $"{name} needs one rate for all recordings. Set prepare.rate to auto or to a number."
                ),
        };
}
