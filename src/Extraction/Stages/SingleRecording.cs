using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction.Stages;

/// <summary>
/// All the stages of a build for one recording, on the calling thread, as scoring a new recording needs them.
/// </summary>
public static class SingleRecording
{
    /// <summary>
    /// The recording as a dataset would hold it, with no label. Threads that share <paramref name="cores"/> compute
    /// only while they hold it.
    /// </summary>
    /// <param name="roots">The folders that it may be read from. Null allows any.</param>
    /// <exception cref="InputException">It cannot be read, or cannot follow <paramref name="preparation"/>.</exception>
    public static DatasetRecording Build(
        StoreFolder store,
        RecordingSource source,
        Study study,
        Preparation preparation,
        SemaphoreSlim? cores,
        CancellationToken cancellation,
        DataRoots? roots = null
    )
    {
        roots ??= DataRoots.Anywhere;
        var hash = Commit(writes => SurveyStage.Run(store, source, full: false, roots, writes, cancellation));
        var planned = new PlannedRecording(source.Path, source).WithKeys(hash, study, preparation);
        var plan = new BuildPlan(study, preparation, Full: false, [planned]);
        var prepared = Commit(writes => PrepareStage.Run(store, plan, planned, roots, writes, cancellation));

        var files = new List<string[]>();
        foreach (var (number, part) in prepared.Signal.Parts.Index())
            files.Add(
                Commit(writes => ExtractStage.Run(store, plan, planned, number, part.File, writes, cancellation))
            );
        var arrays = Commit(writes => ExtractStage.Finish(store, plan, planned, prepared, files, writes));

        return new DatasetRecording(
            source.Path,
            Subject: source.Path,
            Diagnosis: default,
            Columns: new Dictionary<string, string>(),
            hash,
            store.Read<RecordingSurvey>(ContentKeys.SurveyName(hash)),
            prepared,
            arrays
        );

        // Runs a stage on a core, and then waits for the disk without one.
        T Commit<T>(Func<PendingWrites, T> stage)
        {
            using var writes = new PendingWrites(store);
            T result;
            cores?.Wait(cancellation);
            try
            {
                result = stage(writes);
            }
            finally
            {
                cores?.Release();
            }

            writes.Commit();
            return result;
        }
    }
}
