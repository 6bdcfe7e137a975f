using AdhdEeg.Recordings.Cohorts;
using AdhdEeg.Recordings.Quality;
using AdhdEeg.Store.Arrays;
using AdhdEeg.Store.Datasets;
using AdhdEeg.Studies;

namespace AdhdEeg.Evaluation.Tests;

/// <summary>Manifests without arrays, for what needs only subjects.</summary>
internal static class MadeDatasets
{
    /// <summary>
    /// The ADHD subjects come first. Every third subject has two recordings, and families have up to three children.
    /// </summary>
    public static Dataset Of(int adhd, int controls)
    {
        var subjects = adhd + controls;
        var families = (subjects + 2) / 3;
        var recordings = new List<DatasetRecording>();
        for (var subject = 0; subject < subjects; subject++)
        {
            var diagnosis = subject < adhd ? Diagnosis.Adhd : Diagnosis.Control;
            var sessions = subject % 3 == 0 ? 2 : 1;
            for (var session = 0; session < sessions; session++)
                recordings.Add(Recording($"s{subject}", session, diagnosis, family: $"f{subject % families}"));
        }

        return new Dataset("made", 1, default, "", new Study(), new Preparation(128, null, ["Fz"]), recordings);
    }

    /// <summary>The same, with a different hash for each recording.</summary>
    public static Dataset WithHashes(int adhd, int controls)
    {
        var dataset = Of(adhd, controls);
        var recordings = dataset.Recordings.Select(recording => recording with { SourceHash = recording.Path });
        return dataset with { Recordings = [.. recordings] };
    }

    private static DatasetRecording Recording(string subject, int session, Diagnosis diagnosis, string family) =>
        new(
            $"{subject}-{session}",
            subject,
            diagnosis,
            new Dictionary<string, string> { ["family"] = family },
            SourceHash: "",
            new RecordingSurvey("EDF", 128, 60, []),
            new PreparedRecording(new PreparationSummary(128, 4), new ArraySet("", [])),
            new Dictionary<string, ArraySet>()
        );
}
