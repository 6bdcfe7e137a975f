using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using AdhdEeg.Studies.Extractors;
using AdhdEeg.Studies.Models;

namespace AdhdEeg.Studies.Settings;

/// <summary>What learns, and from which inputs: the <c>[model]</c> section.</summary>
public sealed record ModelSettings
{
    [Description("The network or classifier.")]
    [OneOfModels]
    public string Name { get; init; } = ModelTable.Default.Name;

    [Description(
        "The extractors whose arrays a classifier learns from, joined by +. auto is the first that suits the model."
    )]
    public string Input { get; init; } = "auto";

    [Description("The components to learn from: all, or names joined by +, such as eeg or imf1+imf2.")]
    public string Components { get; init; } = ComponentNames.Eeg;

    [Description("Whether a combination's images are the planes of one example, or examples of their own.")]
    [OneOf("stack", "pool")]
    public string Combine { get; init; } = "stack";

    [Description("The channels to learn from: all, or regions and electrodes joined by +, such as anterior or Fz+Cz.")]
    public string Channels { get; init; } = "all";

    [Description(
        "The features to learn from: all, or features and families joined by +, such as coherence, mobility or time."
    )]
    public string Features { get; init; } = "all";

    [Description(
        "The pairs of electrodes to learn from: all, transversal, longitudinal, or pairs joined by +, such as F3-F4. "
            + "The word each sweeps them one at a time."
    )]
    public string Pairs { get; init; } = "all";

    [Description("Feature selection, fitted inside each training fold."), OneOf("off", "nca")]
    public string Selection { get; init; } = "off";

    [Description("A safetensors file of ImageNet weights with torchvision's names, for resnet50.")]
    public string? Weights { get; init; }

    [Description("Train resnet50 from random weights.")]
    public bool FromScratch { get; init; }

    [Description(
        "The inverse strength of the penalty. Unset, it is 0.001 for logistic and for stack's members, and 1 for svm."
    )]
    [Range(1e-9, 1e9)]
    public double? C { get; init; }

    [Description("The inverse strength of the penalty on the weights that stack gives its members."), Range(1e-9, 1e9)]
    public double StackC { get; init; } = 0.1;

    [Description("The kernel of the support vector machine."), OneOf("gaussian", "linear")]
    public string Kernel { get; init; } = "gaussian";

    [Description("The most splits that the model tree makes."), Range(1, 1000000)]
    public int MaxSplits { get; init; } = 100;

    [Description("How many trees. Unset, it is 30 for bagged-trees and 100 for random-forest."), Range(1, 10000)]
    public int? Trees { get; init; }

    [Description("How many neighbours knn weighs."), Range(1, 10000)]
    public int Neighbours { get; init; } = 10;

    public SelectionSettings Nca { get; init; } = new();

    public EmbeddingSettings Tsne { get; init; } = new();

    /// <summary>The description of the model that <see cref="Name"/> chooses.</summary>
    [JsonIgnore]
    public ModelDescriptor Descriptor => ModelTable.Named(Name);
}

/// <summary>Neighbourhood component feature selection.</summary>
public sealed record SelectionSettings
{
    [Description("The width of the kernel by which NCA weighs an example's neighbours."), Range(1e-6, 1e6)]
    public double Width { get; init; } = 1;

    [Description("The penalty on the weights, times the number of examples."), Range(0.0, 1e6)]
    public double Penalty { get; init; } = 1;

    [Description("Features are kept above this share of the largest weight."), Range(0.0, 1.0)]
    public double Threshold { get; init; } = 0.02;

    [Description("Passes of stochastic gradient ascent over the examples."), Range(1, 10000)]
    public int Passes { get; init; } = 5;
}
