using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Evaluation.Auditing;

/// <summary>A cohort's batches, and the audit of which they are a factor. A run's audit unit stores this.</summary>
/// <param name="Picture">Null where the cohort is too small to be tested for batches.</param>
public sealed record CohortAudit(IReadOnlyList<AuditFinding> Findings, BatchFindings Batches, BatchPicture? Picture)
{
    /// <summary>
    /// Those of each recording in turn, since only its signal gives them. A stored audit may have none.
    /// </summary>
    public IReadOnlyList<Artefacts?> Artefacts { get; init; } = [];

    /// <summary>The batches alone, which need no more of a recording than its signature.</summary>
    public static BatchFindings BatchesOf(
        IReadOnlyList<AuditedRecording> recordings,
        EvaluateSettings settings,
        CancellationToken cancellation
    ) => new BatchSearch(recordings, settings).Run(cancellation);

    public static CohortAudit Of(
        IReadOnlyList<AuditedRecording> recordings,
        EvaluateSettings settings,
        CancellationToken cancellation
    )
    {
        var search = new BatchSearch(recordings, settings);
        var batches = search.Run(cancellation);
        return new CohortAudit(Audit.Of(recordings, settings, batches), batches, search.Picture())
        {
            Artefacts = [.. recordings.Select(recording => recording.Artefacts)],
        };
    }
}
