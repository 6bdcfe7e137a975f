namespace AdhdEeg.Studies.Models;

/// <summary>Naive Bayes, with a kernel density for each feature and class.</summary>
public static class NaiveBayesModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "naive-bayes",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
        };
}
