using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Stages;

/// <summary>The second stage of a build: a recording becomes stored parts of clean segments.</summary>
public static class PrepareStage
{
    /// <summary>What the store has whole of the recording, or null.</summary>
    public static PreparedRecording? Find(StoreFolder store, PlannedRecording recording) =>
        store.TryRead<PreparedRecording>(ContentKeys.Index(ContentKeys.PreparedFolder(recording.PreparedKey)))
            is { } stored
        && stored.Signal.Parts.All(part => part.IsPresent(store))
            ? stored
            : null;

    public static PreparedRecording Run(
        StoreFolder store,
        BuildPlan plan,
        PlannedRecording planned,
        DataRoots roots,
        PendingWrites writes,
        CancellationToken cancellation
    )
    {
        var (folder, parts) = (ContentKeys.PreparedFolder(planned.PreparedKey), new List<Part>());
        var survey = store.Read<RecordingSurvey>(ContentKeys.SurveyName(planned.Hash));
        using var recording = RecordingFiles.Open(planned.Source, roots);
        if (!recording.Header.Channels.SequenceEqual(survey.Channels.Select(channel => channel.Channel)))
            SurveyStage.RequireUnchanged(planned.Source, planned.Hash, roots);
        var summary = new Preparer(
            planned.Source.Path,
            recording,
            survey,
            new StepSettings(plan.Study, plan.Preparation!)
        ).Run(block => parts.Add(writes.AddPart(folder, parts.Count, block.Segments, block.Arrays)), cancellation);
        SurveyStage.RequireUnchanged(planned.Source, planned.Hash, roots);

        var prepared = new PreparedRecording(summary, new ArraySet(planned.PreparedKey, parts));
        writes.Add(ContentKeys.Index(folder), prepared);
        return prepared;
    }
}
