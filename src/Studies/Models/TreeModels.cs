namespace AdhdEeg.Studies.Models;

/// <summary>One decision tree, and two ways to average many.</summary>
public static class TreeModels
{
    public const int DefaultBaggedTrees = 30;
    public const int DefaultForestTrees = 100;

    public static ModelDescriptor Tree { get; } =
        new()
        {
            Name = "tree",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.max_splits"],
        };

    public static ModelDescriptor BaggedTrees { get; } =
        new()
        {
            Name = "bagged-trees",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.trees"],
        };

    public static ModelDescriptor RandomForest { get; } =
        new()
        {
            Name = "random-forest",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.trees"],
        };
}
