using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;

namespace AdhdEeg.Extraction.Stages;

/// <summary>
/// The first stage of a build: one pass over a recording, unless the store has it for the same bytes.
/// </summary>
public static class SurveyStage
{
    /// <summary>Returns the hash of the recording's files, under which its survey is stored.</summary>
    public static string Run(
        StoreFolder store,
        RecordingSource source,
        bool full,
        DataRoots roots,
        PendingWrites writes,
        CancellationToken cancellation
    )
    {
        var hash = RecordingFiles.Hash(source, roots);
        if (!full && store.TryRead<RecordingSurvey>(ContentKeys.SurveyName(hash)) is not null)
            return hash;
        using var recording = RecordingFiles.Open(source, roots);
        var survey = Surveyor.Survey(recording, cancellation);
        RequireUnchanged(source, hash, roots);
        writes.Add(ContentKeys.SurveyName(hash), survey);
        return hash;
    }

    /// <summary>What was read from a file that changed meanwhile must not be stored under the old bytes' key.</summary>
    internal static void RequireUnchanged(RecordingSource source, string hash, DataRoots roots)
    {
        if (RecordingFiles.Hash(source, roots) != hash)
            throw new InputException(source.Path, "it changed while it was read. Build again once it is copied whole.");
    }
}
