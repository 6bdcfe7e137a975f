using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Runs;

/// <summary>What a run trains and on what. It holds its dataset's manifest, so later rebuilds do not touch it.</summary>
/// <param name="Id">Its name, which the study and the data decide, so the same command resumes it.</param>
/// <param name="Created">When it first started.</param>
/// <param name="Program">The version of the program that started it.</param>
/// <param name="Study">The resolved study.</param>
/// <param name="Dataset">The version of the dataset that it started on.</param>
/// <param name="TestDataset">The separate test cohort, where the study has one.</param>
public sealed record Run(
    string Id,
    DateTimeOffset Created,
    string Program,
    Study Study,
    Dataset Dataset,
    Dataset? TestDataset
)
{
    /// <summary>The hash of each file that its models read from outside the store, by path.</summary>
    public IReadOnlyDictionary<string, string> InputHashes { get; init; } = new Dictionary<string, string>();

    /// <summary>The <see cref="Studies.Identity.Revisions"/> that it started under.</summary>
    public IReadOnlyDictionary<string, int> Revisions { get; init; } = new Dictionary<string, int>();
}

/// <summary>How far a unit of training has come.</summary>
/// <param name="Fraction">From 0 to 1.</param>
/// <param name="Loss">The latest training loss, where the learner has one.</param>
/// <param name="Step">What it is on, such as "epoch 2 of 10".</param>
public readonly record struct UnitProgress(double Fraction, double? Loss = null, string? Step = null)
{
    /// <summary>Such as "epoch 2 of 10, loss 0.652". It is null for a learner that has no steps.</summary>
    public string? Describe() => Loss is { } loss ? FormattableString.Invariant($"{Step}, loss {loss:0.000}") : Step;
}
