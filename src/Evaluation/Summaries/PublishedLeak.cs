using AdhdEeg.Evaluation.Outside;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Summaries;

/// <summary>Says what a study's published protocol lets its model see that it should not.</summary>
internal static class PublishedLeak
{
    /// <summary>The worst of its leaks, or null if it has none.</summary>
    public static string? Describe(Study study)
    {
        if (study.Model.Descriptor.IsOutside)
            return OutsideCaveats.UncheckedSplit;

        var published = study.Evaluate.Published;
        var embeds = study.Model.Descriptor.EmbedsByTsne;
        if (embeds && published.Embedding == "by-class")
            return "each class has a map of its own, so a test subject's diagnosis decides what the network sees";
        if (published.Split != "subject-folds")
        {
            return "each child is in both the training and the test set, "
                + "so the model can score by recognising children";
        }

        if (embeds && published.Embedding is ("joint" or null))
            return "the test subjects' signals shape the embedding, though their labels do not";
        return null;
    }
}
