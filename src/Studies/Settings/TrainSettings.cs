using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>How a model is fitted: the <c>[train]</c> section.</summary>
public sealed record TrainSettings
{
    [Description("Passes over the training examples."), Range(1, 100000)]
    public int Epochs { get; init; } = 10;

    [Description("Use at most this many examples of a subject, drawn by the seed."), Range(1, int.MaxValue)]
    public int? ExamplesPerSubject { get; init; }

    [Description("Examples in a minibatch. Unset, it is the network's published size."), Range(1, 65536)]
    public int? BatchSize { get; init; }

    [Description("The optimiser's learning rate. Unset, it is the network's published rate."), Range(1e-9, 10.0)]
    public double? LearningRate { get; init; }

    [Description("Weigh the classes equally in a network's loss. A leave-one-out split always does so.")]
    public bool ClassWeights { get; init; }

    [Description("The share of a fold's training subjects that are held out to validate a network."), Range(0.0, 0.5)]
    public double ValidationShare { get; init; } = 0.15;

    [Description("Stop after this many epochs without a lower validation loss, and keep the best epoch.")]
    [Range(1, 100000)]
    public int? Patience { get; init; }

    [Description(
        "Random changes to training images: off, or any of time-mask, frequency-mask, shift and noise, joined by +."
    )]
    public string Augment { get; init; } = "off";

    [Description("Where networks run. auto takes CUDA where there is one."), OneOf("auto", "cpu", "cuda")]
    public string Device { get; init; } = "auto";

    [Description("CPU threads for a network. Weights depend on it, so an unset value is fixed when the run starts.")]
    [Range(1, 1024)]
    public int? Threads { get; init; }

    [Description("The most seconds between checkpoints."), Range(0.01, 86400.0)]
    public double CheckpointSeconds { get; init; } = 10;
}
