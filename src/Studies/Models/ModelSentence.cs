using AdhdEeg.Studies.Extractors;

namespace AdhdEeg.Studies.Models;

/// <summary>The sentences of the Methods paragraph that say what a model is, and what it learns from.</summary>
internal static class ModelSentence
{
    /// <param name="description">Completes "The model (lda) was".</param>
    public static string Of(Study study, string description) =>
        $"The model ({study.Model.Name}) was {description}. It learnt from {DescribeInputs(study)}.";

    /// <summary>The sentences of an image network that takes one electrode at a time.</summary>
    public static string OfOneElectrode(Study study, string description) =>
        $"{Of(study, description)} An example was one segment of one electrode.";

    private static string DescribeInputs(Study study)
    {
        var model = study.Model;
        var features = model.Descriptor.Reads == InputKind.Features ? ModelInputs.Features(model) : null;
        var measures = features is null ? "" : $"{Prose.List(features)} of ";
        var electrodes = model.Channels == "all" ? "all electrodes" : $"the electrodes ({Items(model.Channels)})";
        var pairs = ModelInputs.ReadsPairs(study) && model.Pairs != "all" ? $", in pairs ({Items(model.Pairs)})" : "";
        var selection = ModelInputs.SelectsFeatures(model) ? ", after neighbourhood component feature selection" : "";
        return $"{measures}{DescribeComponents(study)} at {electrodes}{pairs}{selection}";
    }

    private static string DescribeComponents(Study study)
    {
        var components = ModelInputs.Components(study);
        var modes = components
            .Where(name => name != ComponentNames.Eeg)
            .Select(name => name.ToUpperInvariant())
            .ToList();
        List<string> parts = components.Contains(ComponentNames.Eeg) ? ["the undecomposed signal"] : [];
        if (modes.Count > 0)
            parts.Add($"the {(modes.Count == 1 ? "component" : "components")} {Prose.List(modes)}");
        return string.Join(" and ", parts);
    }

    private static string Items(string joined) => Prose.List(ModelInputs.Items(joined));
}
