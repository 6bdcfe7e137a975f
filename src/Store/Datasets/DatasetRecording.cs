using System.Text.Json.Serialization;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Arrays;

namespace AdhdEeg.Store.Datasets;

/// <summary>One recording of a dataset.</summary>
/// <param name="Path">Its path within the cohort.</param>
/// <param name="Subject">Whose it is.</param>
/// <param name="Diagnosis">The subject's class.</param>
/// <param name="Columns">The subject's other cells of the labels table.</param>
/// <param name="SourceHash">The hash of its files.</param>
/// <param name="Survey">Its rate, channels and quality as recorded.</param>
/// <param name="Prepared">Its prepared segments.</param>
/// <param name="Arrays">What each extractor made of them, part for part.</param>
public sealed record DatasetRecording(
    string Path,
    string Subject,
    Diagnosis Diagnosis,
    IReadOnlyDictionary<string, string> Columns,
    string SourceHash,
    RecordingSurvey Survey,
    PreparedRecording Prepared,
    IReadOnlyDictionary<string, ArraySet> Arrays
)
{
    /// <inheritdoc cref="CohortRecording.Task"/>
    public string? Task { get; init; }

    /// <inheritdoc cref="CohortRecording.AcquisitionRank"/>
    public int? AcquisitionRank { get; init; }

    [JsonIgnore]
    public IEnumerable<ArraySet> AllSets => Arrays.Values.Prepend(Prepared.Signal);

    /// <summary>Every file of it in the store.</summary>
    [JsonIgnore]
    public IEnumerable<Part> AllParts => Prepared.Parts.Concat(Arrays.Values.SelectMany(set => set.Parts));
}
