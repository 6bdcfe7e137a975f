using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Extraction.Quality;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Learning.Running;

/// <summary>A run's second unit. It looks for batches in the dataset, and audits it.</summary>
internal sealed class RunAudit(RunResults results, CancellationToken cancellation)
{
    private Dataset Dataset => results.Plan.Run.Dataset;

    public CohortAudit Run()
    {
        var stored = DatasetBatches.StoredSignatures(results.Folder.Store, Dataset);
        var signatures = (stored ?? SignaturesOfSegments()).ToList();
        AuditedRecording[] recordings = [.. Dataset.Recordings.Select(AuditedRecording.Of)];
        var quality = new StoredQuality(results.Folder.Store, Dataset);
        Cores.For(recordings.Length, Complete, cancellation);

        var audit = CohortAudit.Of(recordings, results.Plan.Run.Study.Evaluate, cancellation);
        var afterCleaning = stored is null && !UncleanedSignal.IsPreparedBy(Dataset.Study.Prepare);
        return audit with { Batches = audit.Batches with { AfterCleaning = afterCleaning } };

        void Complete(int index) =>
            recordings[index] = recordings[index] with
            {
                Signature = signatures[index],
                Artefacts = quality.ArtefactsOf(Dataset.Recordings[index].Prepared),
            };
    }

    private IEnumerable<float[]> SignaturesOfSegments()
    {
        var profiles = new RunProfiles(results);
        return (profiles.Load() ?? profiles.Compute(cancellation)).Select(profile => profile.Signature);
    }
}
