namespace AdhdEeg.Studies.Models;

/// <summary>The nearest neighbours, weighted by inverse squared distance.</summary>
public static class KnnModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "knn",
            Reads = InputKind.Features,
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    $"a vote of the {study.Model.Neighbours} nearest neighbours, weighted by inverse squared distance"
                ),
            HeldExamples = "the features and the class of every training segment",
            Settings = ["model.neighbours"],
        };
}
