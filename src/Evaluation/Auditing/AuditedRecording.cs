using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>A recording as the audit sees it.</summary>
/// <param name="Columns">Its row of the labels table.</param>
/// <param name="RejectedShare">The share of its segments that were rejected, known once it is prepared.</param>
public sealed record AuditedRecording(
    string Subject,
    Diagnosis Diagnosis,
    RecordingSurvey Survey,
    IReadOnlyDictionary<string, string> Columns,
    double? RejectedShare = null
)
{
    /// <inheritdoc cref="CohortRecording.AcquisitionRank"/>
    public int? AcquisitionRank { get; init; }

    /// <summary>The entries off the diagonal of each band's log covariance, where they have been measured.</summary>
    public float[]? Signature { get; init; }

    /// <summary>Its blinks and muscle before any cleaning, where they have been measured.</summary>
    public Artefacts? Artefacts { get; init; }

    /// <summary>How many components ICA removed, known once it is prepared.</summary>
    public int? RemovedComponents { get; init; }

    public static AuditedRecording Of(DatasetRecording recording)
    {
        var prepared = recording.Prepared.Summary;
        var rejectedShare = (double)prepared.Rejected / (prepared.Rejected + prepared.Segments);
        return new(recording.Subject, recording.Diagnosis, recording.Survey, recording.Columns, rejectedShare)
        {
            AcquisitionRank = recording.AcquisitionRank,
            RemovedComponents = prepared.RemovedComponents?.Count,
        };
    }
}
