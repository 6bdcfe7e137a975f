using System.Text.Json.Serialization;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Datasets;

/// <summary>One version of a dataset: a manifest of keys and labels. It never changes once it is written.</summary>
/// <param name="Name">The name that it is a version of.</param>
/// <param name="Version">Counts from 1 under that name.</param>
/// <param name="Created">When it was published.</param>
/// <param name="Cohort">The folder, archive or table that it was built from.</param>
/// <param name="Study">The study that it was built with.</param>
/// <param name="Preparation">What was decided for the cohort as a whole.</param>
/// <param name="Recordings">Its recordings, by subject and then path.</param>
public sealed record Dataset(
    string Name,
    int Version,
    DateTimeOffset Created,
    string Cohort,
    Study Study,
    Preparation Preparation,
    IReadOnlyList<DatasetRecording> Recordings
)
{
    public IReadOnlyList<Exclusion> Excluded { get; init; } = [];

    /// <inheritdoc cref="Recordings.Cohorts.Cohort.ExcludedOnPurpose"/>
    public IReadOnlyList<Exclusion> ExcludedOnPurpose { get; init; } = [];

    /// <inheritdoc cref="Recordings.Cohorts.Cohort.NotChosen"/>
    public int NotChosen { get; init; }

    /// <inheritdoc cref="Recordings.Cohorts.Cohort.Assumptions"/>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the cohort is generated data, which every output must then say.</summary>
    public bool Generated { get; init; }

    /// <inheritdoc cref="Recordings.Cohorts.Cohort.Contrast"/>
    public Contrast? Contrast { get; init; }

    [JsonIgnore]
    public ClassLabels Classes => new(Contrast);

    /// <summary>Each recording's task. Format 1 did not store it, and the path then tells.</summary>
    [JsonIgnore]
    public IEnumerable<string?> RecordingTasks =>
        Recordings.Select(recording => recording.Task ?? Tasks.InPath(recording.Path));

    /// <summary>The dataset whose preparation this one follows, where it is a test cohort.</summary>
    public string? Follows { get; init; }

    /// <summary>The dataset that <c>train</c> was asked for, where it built this one for what that lacked.</summary>
    public string? DerivedFrom { get; init; }

    /// <summary>Whether <c>train</c> made it for its own use, and would make it again.</summary>
    [JsonIgnore]
    public bool IsDerived => DerivedFrom is not null || Follows is not null;

    /// <summary>How it differs from the version before.</summary>
    public DatasetChanges Changes { get; init; } = new();

    [JsonIgnore]
    public int Segments => Recordings.Sum(recording => recording.Prepared.Summary.Segments);

    /// <summary>The size of the extractors' arrays.</summary>
    [JsonIgnore]
    public long Bytes => ExtractedParts.Sum(part => part.Bytes);

    /// <summary>
    /// A hash of array contents and labels in order of subject and electrode. Paths and file formats have no part in
    /// it.
    /// </summary>
    [JsonIgnore]
    public string Digest
    {
        get
        {
            List<List<string>> contents =
            [
                [.. Preparation.Electrodes],
            ];
            var subjects = Recordings.GroupBy(recording => recording.Subject);
            foreach (var recordings in subjects.OrderBy(subject => subject.Key, StringComparer.Ordinal))
                contents.Add([.. recordings.Select(LabelAndChecksums).Order(StringComparer.Ordinal)]);
            return StoreJson.Hash(contents);
        }
    }

    private IEnumerable<Part> ExtractedParts =>
        Recordings.SelectMany(recording => recording.Arrays.Values).SelectMany(set => set.Parts);

    /// <summary>A tally summed over all extracted parts.</summary>
    public long Count(string tally) => ExtractedParts.Sum(part => part.Counts.GetValueOrDefault(tally));

    private static string LabelAndChecksums(DatasetRecording recording)
    {
        var checksums = recording
            .Arrays.OrderBy(set => set.Key, StringComparer.Ordinal)
            .SelectMany(set => set.Value.Parts)
            .Select(part => Checksum.InName(part.File));
        return $"{recording.Diagnosis}:{string.Join(',', checksums)}";
    }
}
