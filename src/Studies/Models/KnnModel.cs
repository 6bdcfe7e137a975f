namespace AdhdEeg.Studies.Models;

/// <summary>The nearest neighbours, weighted by inverse squared distance.</summary>
public static class KnnModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "knn",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.neighbours"],
        };
}
