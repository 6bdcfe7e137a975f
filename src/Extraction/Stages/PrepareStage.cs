using AdhdEeg.Extraction.Preparing;
using AdhdEeg.Extraction.Profiles;
using AdhdEeg.Recordings;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies.Resolution;
using AdhdEeg.Studies.Steps;

namespace AdhdEeg.Extraction.Stages;

/// <summary>The second stage of a build: a recording becomes stored parts of clean segments.</summary>
public static class PrepareStage
{
    /// <summary>The prepared recording, if the store has all of it. Otherwise null.</summary>
    public static PreparedRecording? Find(StoreFolder store, PlannedRecording recording)
    {
        var folder = ContentKeys.PreparedFolder(recording.PreparedKey);
        var stored = store.TryRead<PreparedRecording>(ContentKeys.Index(folder));
        return stored is not null && stored.Parts.All(part => part.IsPresent(store)) ? stored : null;
    }

    /// <exception cref="InputException">The recording cannot be read or prepared, or has changed.</exception>
    public static PreparedRecording Run(
        StoreFolder store,
        BuildPlan plan,
        PlannedRecording planned,
        DataRoots roots,
        PendingWrites writes,
        CancellationToken cancellation
    )
    {
        var survey = store.Read<RecordingSurvey>(ContentKeys.SurveyName(planned.Hash));
        using var recording = RecordingFiles.Open(planned.Source, roots);

        // The survey's channels are read by their places, which a file that has changed may not have.
        if (!recording.Header.Channels.SequenceEqual(survey.Channels.Select(channel => channel.Channel)))
            SurveyStage.RequireUnchanged(planned.Source, planned.Hash, roots);

        var folder = ContentKeys.PreparedFolder(planned.PreparedKey);
        var parts = new List<Part>();
        void AddPart(SegmentBlock block) =>
            parts.Add(writes.AddPart(folder, parts.Count, block.Segments, block.Arrays));

        var path = planned.Source.Path;
        var settings = new StepSettings(plan.Study, plan.Preparation!);
        var named = LabelMatching.Apply(survey, settings.Cohort.Electrodes);
        var preparer = new Preparer(path, recording, named, settings);
        var prepared = UncleanedSignal.IsPreparedBy(plan.Study.Prepare) ? Prepare() : PrepareAndKeepWhatWasBefore();

        SurveyStage.RequireUnchanged(planned.Source, planned.Hash, roots);
        writes.Add(ContentKeys.Index(folder), prepared);
        return prepared;

        PreparedRecording Prepare() =>
            new(preparer.Run(AddPart, cancellation), new ArraySet(planned.PreparedKey, parts));

        // Cleaned segments no longer show what the audit and the quality page need.
        PreparedRecording PrepareAndKeepWhatWasBefore()
        {
            var quality = preparer.RunAndWatch(AddPart, cancellation);
            var uncleaned = UncleanedSignal.For(named, settings);
            var profile = Profiler.OfFile(path, recording, named, uncleaned, cancellation);
            var signature = new StoredSignature(profile.Signature, string.Join(' ', uncleaned.Cohort.Electrodes));
            return new PreparedRecording(quality.Summary, new ArraySet(planned.PreparedKey, parts))
            {
                Signature = signature.Write(writes, folder, parts.Count),
                Artefacts = quality.Artefacts,
                Picture = quality.Picture.Write(writes, folder, parts.Count + 1),
            };
        }
    }
}
