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
    public static IReadOnlyList<ClassTally> Of(Dataset dataset) =>
        [
            .. ((Diagnosis[])[Diagnosis.Adhd, Diagnosis.Control]).Select(diagnosis =>
            {
                var own = dataset.Recordings.Where(recording => recording.Diagnosis == diagnosis).ToList();
                var summaries = own.ConvertAll(recording => recording.Prepared.Summary);
                return new ClassTally(
                    dataset.Classes.Of(diagnosis),
                    own.DistinctBy(recording => recording.Subject).Count(),
                    own.Count,
                    summaries.Sum(each => each.Segments),
                    summaries.Sum(each => each.Rejected),
                    summaries.Sum(each => each.BadSeconds),
                    summaries.Sum(each => each.Interpolated.Count),
                    dataset.Excluded.Count(each => each.Diagnosis == diagnosis)
                );
            }),
        ];
}
