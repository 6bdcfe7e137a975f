using AdhdEeg.Studies.Loading;

namespace AdhdEeg.Studies.Models;

/// <summary>The usual deep baselines of EEG decoding, which read whole prepared segments.</summary>
public static class SignalModels
{
    public static ModelDescriptor EegNet { get; } =
        Describe(
            "eegnet",
            "EEGNet-8,2: 8 temporal filters, 2 spatial filters for each, and a separable convolution of 16 filters, "
                + "with batch normalisation, ELUs, average pooling and a dropout of 0.25",
            "V. J. Lawhern et al., J. Neural Eng. 15 (2018), for EEGNet"
        );

    public static ModelDescriptor ShallowConvNet { get; } =
        Describe(
            "shallow-convnet",
            "a network of 40 temporal and spatial filters with batch normalisation, "
                + "then squaring, average pooling, a logarithm, a dropout of 0.5 and a dense layer",
            "R. T. Schirrmeister et al., Hum. Brain Mapp. 38 (2017), for the shallow ConvNet"
        );

    private static ModelDescriptor Describe(string name, string layers, string citation) =>
        new()
        {
            Name = name,
            Reads = InputKind.Signal,
            Optimisation = new(LearningRate: 0.001, BatchSize: 64),
            FitsInCompany = true,
            Sentence = study => ModelSentence.Of(study, layers),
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
