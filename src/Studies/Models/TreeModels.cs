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
            Sentence = study =>
                ModelSentence.Of(study, $"a decision tree of at most {study.Model.MaxSplits} splits by Gini impurity"),
            Settings = ["model.max_splits"],
        };

    public static ModelDescriptor BaggedTrees { get; } =
        new()
        {
            Name = "bagged-trees",
            Reads = InputKind.Features,
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    $"the mean of {study.Model.Trees ?? DefaultBaggedTrees} full decision trees on bootstrap samples"
                ),
            Settings = ["model.trees"],
        };

    public static ModelDescriptor RandomForest { get; } =
        new()
        {
            Name = "random-forest",
            Reads = InputKind.Features,
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    $"a forest of {study.Model.Trees ?? DefaultForestTrees} full decision trees on bootstrap samples, "
                        + "each split of which tries the root of the number of features"
                ),
            Settings = ["model.trees"],
        };
}
