using AdhdEeg.Messages;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>A recording's entry in the dataset, and whether the store had its arrays already.</summary>
internal sealed record ExtractedRecording(DatasetRecording Recording, bool Reused);

/// <summary>The second stage of a build: the preprocess nodes prepare each recording and extract its arrays.</summary>
internal sealed class CohortExtraction
{
    private readonly JobContext _job;
    private readonly Study _study;
    private readonly bool _full;

    /// <summary>The last version's recordings, by the key of their prepared signal.</summary>
    private readonly Dictionary<string, DatasetRecording> _builtBefore = [];

    /// <param name="full">Whether to compute again what the store has already.</param>
    /// <param name="last">The dataset's current version, if it has one.</param>
    public CohortExtraction(JobContext job, Study study, bool full, Dataset? last)
    {
        _job = job;
        _study = study;
        _full = full;
        if (full || last is null)
            return;
        foreach (var recording in last.Recordings)
            _builtBefore.TryAdd(recording.Prepared.Signal.Key, recording);
    }

    /// <param name="name">The dataset's, for a refusal to give.</param>
    public async Task<StageResult<ExtractedRecording>> Run(string name, CohortResolution resolution)
    {
        var surveyed = resolution.Kept;
        var planned = surveyed.Select(recording => Plan(recording, resolution.Preparation)).ToList();
        var buildPlan = new BuildPlan(_study, resolution.Preparation, _full, planned);
        await _job.OnDisk(() => RoomCheck.Require(_job.Store, name, buildPlan, surveyed));
        var plan = await EachRecording.StorePlan(_job, buildPlan);

        async Task<ExtractedRecording> Extract(int index, int slot, CancellationToken cancellation)
        {
            // No node is asked for what the last version has whole, so a rebuild with nothing new is quick.
            if (await FindWhole(planned[index]) is { } before)
                return new ExtractedRecording(Entry(surveyed[index], before.Prepared, before.Arrays), Reused: true);

            var work = new PrepareRecording(plan, index, _job.Capacity.RecordingWindow, slot);
            var answer = await EachRecording.Ask(_job, work, cancellation);
            var entry = await _job.OnDisk(() => ReadEntry(surveyed[index], planned[index]));
            return new ExtractedRecording(entry, answer.Reused);
        }

        var recordings = surveyed.Select(recording => recording.Recording).ToList();
        return await EachRecording.Run(_job, "extracting", recordings, Extract);
    }

    private static DatasetRecording Entry(
        SurveyedRecording surveyed,
        PreparedRecording prepared,
        IReadOnlyDictionary<string, ArraySet> arrays
    )
    {
        var recording = surveyed.Recording;
        return new DatasetRecording(
            recording.Path,
            recording.Subject,
            recording.Diagnosis,
            recording.Columns,
            surveyed.Hash,
            surveyed.Survey,
            prepared,
            arrays
        )
        {
            Task = recording.Task,
            AcquisitionRank = recording.AcquisitionRank,
        };
    }

    private PlannedRecording Plan(SurveyedRecording surveyed, Preparation preparation)
    {
        var planned = new PlannedRecording(surveyed.Recording.Path, surveyed.Recording.Source);
        return planned.WithKeys(surveyed.Hash, _study, preparation);
    }

    /// <summary>The last version's recording with just these keys, if the store still has all its files.</summary>
    private async Task<DatasetRecording?> FindWhole(PlannedRecording planned)
    {
        if (!_builtBefore.TryGetValue(planned.PreparedKey, out var before))
            return null;

        var keysBefore = before.Arrays.Values.Select(set => set.Key).ToHashSet();
        if (!keysBefore.SetEquals(planned.ArrayKeys.Values))
            return null;

        var isWhole = await _job.OnDisk(() => before.AllParts.All(part => part.IsPresent(_job.Store)));
        return isWhole ? before : null;
    }

    /// <summary>Reads the indexes that a subject actor has written.</summary>
    private DatasetRecording ReadEntry(SurveyedRecording surveyed, PlannedRecording planned)
    {
        var preparedIndex = ContentKeys.Index(ContentKeys.PreparedFolder(planned.PreparedKey));
        var prepared = _job.Store.Read<PreparedRecording>(preparedIndex);
        var arrays = new Dictionary<string, ArraySet>();
        foreach (var (extractor, key) in planned.ArrayKeys)
            arrays[extractor] = _job.Store.Read<ArraySet>(ContentKeys.Index(ContentKeys.ArraysFolder(key)));
        return Entry(surveyed, prepared, arrays);
    }
}
