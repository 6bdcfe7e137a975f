namespace AdhdEeg.Studies.Models;

/// <summary>
/// Stands for a model that was trained elsewhere, of which a run has only the held-out predictions. A study cannot
/// choose it, so <see cref="ModelTable.All"/> does not list it.
/// </summary>
public static class OutsideModel
{
    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "outside",
            Reads = InputKind.Signal,
            IsOutside = true,
            InputSentence = _ =>
                "The model was trained outside AdhdEeg: [its inputs, any other preparation, and its training].",
            Sentence = _ => "AdhdEeg checked its predictions against the folds, and cannot know how they were made.",
        };
}
