namespace AdhdEeg.Studies.Models;

/// <summary>The sentence of the Methods paragraph that any model can use, or start from.</summary>
internal static class ModelSentence
{
    /// <summary>Such as "The model was lda, on eeg of all electrodes."</summary>
    public static string NameAndInputs(Study study)
    {
        var model = study.Model;
        var components = string.Join(" + ", ModelInputs.Components(study));
        var electrodes = model.Channels == "all" ? "all electrodes" : model.Channels;
        var selection = ModelInputs.SelectsFeatures(model) ? ", after neighbourhood component feature selection" : "";
        return $"The model was {model.Name}, on {components} of {electrodes}{selection}.";
    }
}
