using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;

namespace AdhdEeg.Extraction.Stages;

/// <summary>All the stages of a build for one recording, on the calling thread, as scoring a new recording needs them.</summary>
public static class SingleRecording
{
    /// <summary>The recording as a dataset would hold it, with no label. Threads that share <paramref name="cores"/> compute only while they hold it.</summary>
    /// <exception cref="InputException">It cannot be read, or cannot follow <paramref name="preparation"/>.</exception>
    public static DatasetRecording Build(
        StoreFolder store,
        RecordingSource source,
        Study study,
        Preparation preparation,
        SemaphoreSlim? cores,
        CancellationToken cancellation
    )
    {
        T Commit<T>(Func<PendingWrites, T> step)
        {
            using var writes = new PendingWrites(store);
            T result;
            cores?.Wait(cancellation);
            try
            {
                result = step(writes);
            }
            finally
            {
                cores?.Release();
            }

            writes.Commit();
            return result;
        }

        var hash = Commit(writes =>
            SurveyStage.Run(store, source, full: false, DataRoots.Anywhere, writes, cancellation)
        );
        var planned = new PlannedRecording(source.Path, source).WithKeys(hash, study, preparation);
        var plan = new BuildPlan(study, preparation, Full: false, [planned]);
        var prepared = Commit(writes =>
            PrepareStage.Run(store, plan, planned, DataRoots.Anywhere, writes, cancellation)
        );
        List<string[]> files =
        [
            .. prepared.Signal.Parts.Select(
                (part, number) =>
                    Commit(writes => ExtractStage.Run(store, plan, planned, number, part.File, writes, cancellation))
            ),
        ];
        var arrays = Commit(writes => ExtractStage.Finish(store, plan, planned, prepared, files, writes));
        return new DatasetRecording(
            source.Path,
            source.Path,
            default,
            new Dictionary<string, string>(),
            hash,
            store.Read<RecordingSurvey>(ContentKeys.SurveyName(hash)),
            prepared,
            arrays
        );
    }
}
