using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace AdhdEeg.Studies.Settings;

/// <summary>How a model is scored: the <c>[evaluate]</c> section.</summary>
public sealed record EvaluateSettings
{
    [Description("The protocols to run. The subject-wise one always runs."), OneOf("subject-wise", "published")]
    public IReadOnlyList<string> Protocols { get; init; } = ["subject-wise"];

    [Description("How subjects are split."), OneOf("k-fold", "leave-one-out")]
    public string Split { get; init; } = "k-fold";

    [Description("Folds of the subject-wise k-fold."), Range(2, 100000)]
    public int Folds { get; init; } = 5;

    [Description("How often the k-fold is repeated, with other folds."), Range(1, 1000)]
    public int Repeats { get; init; } = 1;

    [Description("A second cohort, prepared like the first, that the final model is scored on.")]
    public string? TestCohort { get; init; }

    [Description("A column of the labels table, such as family or site, whose groups stay on one side of every split.")]
    public string? GroupBy { get; init; }
}
