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

    [Description(
        "A column, such as site or amplifier, that names each subject's batch. Unset, batches are looked for."
    )]
    public string? BatchBy { get; init; }

    [Description(
        "A column of numbers or dates that gives the order of recording. The word subject orders by name. "
            + "Unset, the order is by acquisition time if the cohort has one, and otherwise by name."
    )]
    public string? OrderBy { get; init; }

    [Description(
        "Columns to give scores by. age:9:12 cuts a number into bands at those values. "
            + "Empty takes sex, site and age, where the cohort has them."
    )]
    public IReadOnlyList<string> Subgroups { get; init; } = [];

    [Description("Columns that follow from the diagnosis, such as a symptom score. They do not count as confounds.")]
    public IReadOnlyList<string> Outcomes { get; init; } = [];

    [Description("Pick a sweep's cell inside each training fold, for a figure that is not optimistic.")]
    public bool Nested { get; init; }

    [Description("Folds of the inner cross-validation by which nested picks a cell."), Range(2, 100)]
    public int InnerFolds { get; init; } = 3;

    [Description("How often the cross-validation is repeated with diagnoses shuffled, to test against chance.")]
    [Range(0, 100000)]
    public int Permutations { get; init; }

    [Description("Resamples of the subjects for an interval."), Range(100, 1000000)]
    public int Bootstrap { get; init; } = 2000;

    [Description("Whether to score the three baselines on the same folds.")]
    public bool Baselines { get; init; } = true;

    public PublishedSettings Published { get; init; } = new();
}

/// <summary>How a method's source split its data.</summary>
public sealed record PublishedSettings
{
    [Description(
        "How the published protocol splits: once at random by example, or into folds of examples or subjects."
    )]
    [OneOf("holdout", "example-folds", "subject-folds")]
    public string Split { get; init; } = "holdout";

    [Description("How many folds the published protocol has."), Range(2, 1000)]
    public int Folds { get; init; } = 10;

    [Description("The share of examples that the holdout tests on."), Range(0.01, 0.6)]
    public double TestShare { get; init; } = 0.15;

    [Description("The share of examples that the holdout validates on."), Range(0.0, 0.3)]
    public double ValidationShare { get; init; } = 0.15;

    [Description(
        "Whose points share a t-SNE map. Unset, it is joint, which is one map for everyone. "
            + "by-class gives the test subjects' diagnoses away."
    )]
    [OneOf("joint", "by-class", "by-subject")]
    public string? Embedding { get; init; }
}
