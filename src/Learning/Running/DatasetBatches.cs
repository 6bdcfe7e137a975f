using AdhdEeg.Evaluation.Auditing;
using AdhdEeg.Evaluation.Batches;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies.Settings;

namespace AdhdEeg.Learning.Running;

/// <summary>Finds a dataset's batches without a run. They are those that a run's audit would find.</summary>
public static class DatasetBatches
{
    public static BatchFindings Find(
        StoreFolder store,
        Dataset dataset,
        EvaluateSettings settings,
        CancellationToken cancellation
    )
    {
        IEnumerable<float[]> OfSegments() =>
            RunProfiles
                .Compute(store, dataset.Preparation, dataset.Recordings, cancellation)
                .Select(each => each.Signature);

        var signatures = StoredSignatures(store, dataset) ?? OfSegments();
        var recordings = dataset.Recordings.Zip(signatures, (recording, signature) =>
            AuditedRecording.Of(recording) with
            {
                Signature = signature,
            }
        );
        return CohortAudit.BatchesOf([.. recordings], settings, cancellation);
    }

    /// <summary>
    /// The signatures from before any cleaning. Null unless every recording has one, of the same electrodes.
    /// </summary>
    internal static IEnumerable<float[]>? StoredSignatures(StoreFolder store, Dataset dataset)
    {
        var parts = dataset.Recordings.Select(recording => recording.Prepared.Signature).ToList();
        if (parts.Contains(null))
            return null;
        var signatures = parts.ConvertAll(part => StoredSignature.Read(store, part!));
        var areComparable = signatures.TrueForAll(signature => signature.Electrodes == signatures[0].Electrodes);
        return areComparable ? signatures.Select(signature => signature.Values) : null;
    }
}
