using AdhdEeg.Evaluation.Summaries;
using AdhdEeg.Store;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Learning;

/// <summary>What a learner works from: the recordings that its examples refer to, and the study of one cell.</summary>
public sealed record Inputs(
    StoreFolder Store,
    IReadOnlyList<DatasetRecording> Recordings,
    IReadOnlyList<string> Electrodes,
    Study Study
)
{
    /// <summary>All of a run's recordings, those of any test cohort included.</summary>
    internal static Inputs ForRun(RunResults results, Study study)
    {
        var plan = results.Plan;
        return new(results.Folder.Store, plan.Participants.Recordings, plan.Run.Dataset.Preparation.Electrodes, study);
    }

    public int SegmentsOf(int recording) => Recordings[recording].Prepared.Summary.Segments;
}
