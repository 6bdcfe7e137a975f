using System.Text.Json.Serialization;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Runs;

/// <summary>
/// What a run trains and on what. It holds its dataset's manifest, so later rebuilds do not touch it.
/// </summary>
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

    /// <summary>Set where the run fits no model, and scores the predictions of an outside one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OutsidePredictions? Outside { get; init; }
}
