using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests;

/// <summary>Manifests without arrays, for what needs only subjects.</summary>
internal static class MadeDatasets
{
    /// <summary>Every third subject has two recordings, and families have up to three children.</summary>
    public static Dataset Of(int adhd, int controls) =>
        new(
            "made",
            1,
            default,
            "",
            new Study(),
            new Preparation(128, null, ["Fz"]),
            [
                .. from subject in Enumerable.Range(0, adhd + controls)
                from session in Enumerable.Range(0, subject % 3 == 0 ? 2 : 1)
                select new DatasetRecording(
                    $"s{subject}-{session}",
                    $"s{subject}",
                    subject < adhd ? Diagnosis.Adhd : Diagnosis.Control,
                    new Dictionary<string, string> { ["family"] = $"f{subject % ((adhd + controls + 2) / 3)}" },
                    "",
                    new RecordingSurvey("EDF", 128, 60, []),
                    new PreparedRecording(new PreparationSummary(128, 4), new ArraySet("", [])),
                    new Dictionary<string, ArraySet>()
                ),
            ]
        );
}
