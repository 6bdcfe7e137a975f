namespace AdhdEeg.Studies.Models;

/// <summary>One logistic regression for each extractor of features, and a second one that weighs them.</summary>
public static class StackModel
{
    public const double DefaultMemberC = 0.001;

    public static ModelDescriptor Descriptor { get; } =
        new()
        {
            Name = "stack",
            Reads = InputKind.Features,
            IsNetwork = false,
            Sentence = ModelSentence.NameAndInputs,
            Settings = ["model.c", "model.stack_c"],
            IsEnsemble = true,

            // Revision 2 keeps families whole in the inner folds, which matters only where there are groups.
            Revision = 2,
            RevisionBearsOn = study => study.Evaluate.GroupBy is not null,
        };
}
