using AdhdEeg.Messages;
using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Seed.Coordination.Running;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Store.Jobs;
using AdhdEeg.Studies;
using AdhdEeg.Studies.Resolution;

namespace AdhdEeg.Seed.Jobs.Building;

/// <summary>
/// The first stage of a build: the preprocess nodes measure each recording's rate, channels and quality.
/// </summary>
internal static class CohortSurvey
{
    /// <param name="full">Whether to measure again what the store has already.</param>
    public static async Task<StageResult<SurveyedRecording>> Run(
        JobContext job,
        Study study,
        bool full,
        IReadOnlyList<CohortRecording> recordings
    )
    {
        var planned = recordings.Select(recording => new PlannedRecording(recording.Path, recording.Source)).ToList();
        var plan = await EachRecording.StorePlan(job, new BuildPlan(study, Preparation: null, full, planned));

        async Task<SurveyedRecording> Survey(int index, int slot, CancellationToken cancellation)
        {
            var surveyed = await EachRecording.Ask(job, new SurveyRecording(plan, index, slot), cancellation);
            var survey = await job.OnDisk(() => job.Store.Read<RecordingSurvey>(ContentKeys.SurveyName(surveyed.Hash)));
            return new SurveyedRecording(recordings[index], surveyed.Hash, survey);
        }

        return await EachRecording.Run(job, "surveying", recordings, Survey);
    }
}
