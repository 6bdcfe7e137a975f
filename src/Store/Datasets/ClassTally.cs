using AdhdEeg.Recordings.Cohorts;

namespace AdhdEeg.Store.Datasets;

/// <summary>What a dataset kept and dropped of one class.</summary>
public sealed record ClassTally(
    string Class,
    int Subjects,
    int Recordings,
    int Segments,
    int Rejected,
    double BadSeconds,
    int InterpolatedChannels,
    int Excluded
)
{
    /// <summary>The independent components that were taken out of its recordings.</summary>
    public int RemovedComponents { get; init; }

    /// <summary>The tally of the ADHD class, and then that of the controls.</summary>
    public static IReadOnlyList<ClassTally> Of(Dataset dataset) =>
        [Count(dataset, Diagnosis.Adhd), Count(dataset, Diagnosis.Control)];

    private static ClassTally Count(Dataset dataset, Diagnosis diagnosis)
    {
        var recordings = dataset.Recordings.Where(recording => recording.Diagnosis == diagnosis).ToList();
        var summaries = recordings.ConvertAll(recording => recording.Prepared.Summary);
        return new ClassTally(
            Class: dataset.Classes.Of(diagnosis),
            Subjects: recordings.DistinctBy(recording => recording.Subject).Count(),
            Recordings: recordings.Count,
            Segments: summaries.Sum(summary => summary.Segments),
            Rejected: summaries.Sum(summary => summary.Rejected),
            BadSeconds: summaries.Sum(summary => summary.BadSeconds),
            InterpolatedChannels: summaries.Sum(summary => summary.Interpolated.Count),
            Excluded: dataset.Excluded.Count(exclusion => exclusion.Diagnosis == diagnosis)
        )
        {
            RemovedComponents = summaries.Sum(summary => summary.RemovedComponents?.Count ?? 0),
        };
    }
}
