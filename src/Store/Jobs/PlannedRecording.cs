using AdhdEeg.Recordings;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Store.Jobs;

/// <summary>One recording of a build. Its hash and keys are known once it is surveyed.</summary>
public sealed record PlannedRecording(string Path, RecordingSource Source)
{
    public string Hash { get; init; } = "";

    public string PreparedKey { get; init; } = "";

    /// <summary>The key of each extractor's arrays.</summary>
    public IReadOnlyDictionary<string, string> ArrayKeys { get; init; } = new Dictionary<string, string>();

    public PlannedRecording WithKeys(string hash, Study study, Preparation preparation)
    {
        var prepared = ContentKeys.Prepared(hash, study, preparation);
        return this with
        {
            Hash = hash,
            PreparedKey = prepared,
            ArrayKeys = study.Extract.Arrays.ToDictionary(
                name => name,
                name => ContentKeys.Arrays(prepared, name, study)
            ),
        };
    }
}
