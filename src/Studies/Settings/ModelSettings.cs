using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>What learns, and from which inputs: the <c>[model]</c> section.</summary>
public sealed record ModelSettings
{
    [Description("The network or classifier."), OneOf("design1", "design2", "resnet50", "cnn3d", "all-electrodes", "logistic")]
    public string Name { get; init; } = "design1";

    [Description("The components to learn from, joined by +, such as eeg or imf1+imf2.")]
    public string Components { get; init; } = "eeg";

    [Description("Whether a combination's images are the planes of one example, or examples of their own."), OneOf("stack", "pool")]
    public string Combine { get; init; } = "stack";

    [Description("all, or regions and electrodes joined by +, such as anterior or Fz+Cz.")]
    public string Channels { get; init; } = "all";

    [Description("A safetensors file of ImageNet weights with torchvision's names, for resnet50.")]
    public string? Weights { get; init; }

    [Description("Train resnet50 from random weights.")]
    public bool FromScratch { get; init; }

    [Description("The inverse strength of logistic regression's L2 penalty."), Range(1e-9, 1e9)]
    public double C { get; init; } = 0.001;
}
