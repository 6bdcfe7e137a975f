namespace AdhdEeg.Studies.Models;

/// <summary>Naive Bayes, with a kernel density for each feature and class.</summary>
public static class NaiveBayesModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "naive-bayes",
            Reads = InputKind.Features,
            Sentence = study =>
                ModelSentence.Of(study, "a naive Bayes classifier with Gaussian kernel densities of Scott's width"),
            HeldExamples = "the features and the class of every training segment",
        };
}
