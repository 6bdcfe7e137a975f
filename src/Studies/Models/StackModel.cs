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
            Sentence = study =>
                ModelSentence.Of(
                    study,
                    "an L2 logistic regression for each kind of features "
                        + $"(C = {Prose.Number(study.Model.C ?? DefaultMemberC)}), and a second one that weighs them "
                        + $"(C = {Prose.Number(study.Model.StackC)}), "
                        + "fitted on five inner folds of the training subjects"
                ),
            Settings = ["model.c", "model.stack_c"],
            IsEnsemble = true,
            BalancesClasses = true,

            // Revision 2 keeps families whole in the inner folds, which matters only where there are groups.
            Revision = 2,
            RevisionBearsOn = study => study.Evaluate.GroupBy is not null,
        };
}
